"""What the calls on paths share: their arguments in the library's form, and their results in the user's."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import as_reals
from ._results import Reals, Result
from ._waiting import interruptibly

FLOAT64 = np.dtype(np.float64)

# Fewer points take only a moment, even if every edge crosses every other.
_MANY_POINTS = 256


class Sources(Result):
    """Where the edges of one path of a result come from, with a row for each.

    An edge comes from the one that leaves `paths[path][edge]`. If `is_corner`, it is a join, a cap or a
    fillet round that point. The paths of a second input are numbered after those of the first.
    """

    path: NDArray[np.intp]
    edge: NDArray[np.intp]
    is_corner: NDArray[np.bool_]


Paths: TypeAlias = Iterable[ArrayLike]
WithSources: TypeAlias = tuple[list[Reals], list[Sources]]
_Made: TypeAlias = tuple[list[Reals], NDArray[np.intp], NDArray[np.bool_]]


class Packed(NamedTuple):
    points: Reals  # The rows are x, y and bulge.
    starts: NDArray[np.intp]

    @property
    def is_long(self) -> bool:
        return bool(self.starts[-1] > _MANY_POINTS)


def items_of(value: object) -> Iterable[object] | None:
    """None for one value, and for what has no order or would give its keys or bytes."""
    if hasattr(value, "__array__"):
        array = np.asanyarray(value)
        return array if array.ndim else None
    if isinstance(value, str | bytes | Mapping | Set) or not isinstance(value, Iterable):
        return None
    return value


def _as_path(name: str, path: object) -> NDArray[Any]:
    points = as_reals(name, path, FLOAT64)
    if points.shape == (0,):
        return points.reshape(0, 3)
    if points.ndim != 2 or points.shape[1] not in (2, 3):
        hint = ": a single path goes in a list" if points.ndim == 1 else ""
        raise ValueError(f"{name} must have the shape (n, 3) or (n, 2), not {points.shape}{hint}")
    return points


def pack(paths: Paths, name: str = "paths") -> Packed:
    items = items_of(paths)
    if items is None:
        raise TypeError(f"{name} must be a list of arrays, not {type(paths).__name__}")
    arrays = [_as_path(f"{name}[{k}]", path) for k, path in enumerate(items)]
    starts = np.cumsum([0, *map(len, arrays)], dtype=np.intp)
    points = np.zeros((3, starts[-1]), FLOAT64)
    for array, start in zip(arrays, starts.tolist(), strict=False):
        points[: array.shape[1], start : start + len(array)] = array.T
    points[2, starts[starts > 0] - 1] = 0  # No edge leaves a last point.
    is_finite = np.isfinite(points).all(axis=0)
    if not is_finite.all():
        point = is_finite.argmin()
        path = starts.searchsorted(point, side="right") - 1
        raise ValueError(f"{name}[{path}] has a NaN or an infinity in row {point - starts[path]}")
    return Packed(points, starts)


def one_number(name: str, value: object, least: float = -math.inf, most: float = math.inf) -> float:
    number = as_reals(name, value, FLOAT64)
    if number.ndim or not np.isfinite(number):
        raise ValueError(f"{name} must be one finite number, not {value!r}")
    if not least <= float(number) <= most:
        allowed = f"{least} or more" if most == math.inf else f"from {least} to {most}"
        raise ValueError(f"{name} must be {allowed}, not {value!r}")
    return float(number)


def choice(name: str, value: object, choices: Sequence[str | None]) -> int:
    """The choices are in the order of the library's enum."""
    if not isinstance(value, str | None) or value not in choices:
        raise ValueError(f"{name} must be one of {list(choices)}, not {value!r}")
    return choices.index(value)


def flag(name: str, value: object) -> bool:
    if not isinstance(value, int | np.bool_ | np.integer):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def sources_of(made: _Made, *inputs: Packed) -> list[Sources]:
    """The library numbers points through all paths, and has a row for each path's last point too."""
    paths, points, is_corner = made
    starts = np.cumsum(np.concatenate([[0], *(np.diff(each.starts) for each in inputs)]), dtype=np.intp)
    path = starts.searchsorted(points, side="right") - 1
    edge = points - starts[path]
    sources = []
    for start, end in pairwise(np.cumsum([0, *map(len, paths)]).tolist()):
        own, rows = Sources(), slice(start, max(start, end - 1))
        own.path, own.edge, own.is_corner = path[rows], edge[rows], is_corner[rows]
        sources.append(own)
    return sources


def make_paths(work: Callable[[], _Made], *inputs: Packed, return_sources: bool) -> list[Reals] | WithSources:
    wants_sources = flag("return_sources", return_sources)
    made = interruptibly(work, is_long=any(each.is_long for each in inputs))
    return (made[0], sources_of(made, *inputs)) if wants_sources else made[0]
