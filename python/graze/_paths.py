"""Paths: whole outlines of lines and arcs.

A path is an (n, 3) array of x, y and the bulge of the edge that leaves each point, or an (n, 2) array
if its edges are straight. It is closed if its last point is its first. All work is in float64.
"""

from collections.abc import Iterable, Mapping, Set
from functools import partial
from itertools import pairwise
from typing import Any, Literal, NamedTuple, SupportsFloat, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import as_reals
from ._results import Indices, Reals, Result, Statuses
from ._waiting import interruptibly

_FLOAT64 = np.dtype(np.float64)

# Fewer points take only a moment, even if every edge crosses every other.
_MANY_POINTS = 256


class Crossings(Result):
    path1: Indices
    edge1: Indices
    path2: Indices
    edge2: Indices
    status: Statuses
    x: Reals
    y: Reals


class Measures(Result):
    length: Reals
    area: Reals


class _Packed(NamedTuple):
    points: Reals  # The rows are x, y and bulge.
    starts: NDArray[np.intp]

    @property
    def is_long(self) -> bool:
        return bool(self.starts[-1] > _MANY_POINTS)


def _items_of(value: object) -> Iterable[object] | None:
    """None for one value, and for what has no order or would give its keys or bytes."""
    if hasattr(value, "__array__"):
        array = np.asanyarray(value)
        return array if array.ndim else None
    if isinstance(value, str | bytes | Mapping | Set) or not isinstance(value, Iterable):
        return None
    return value


def _as_path(name: str, path: object) -> NDArray[Any]:
    points = as_reals(name, path, _FLOAT64)
    if points.shape == (0,):
        return points.reshape(0, 3)
    if points.ndim != 2 or points.shape[1] not in (2, 3):
        hint = ": a single path goes in a list" if points.ndim == 1 else ""
        raise ValueError(f"{name} must have the shape (n, 3) or (n, 2), not {points.shape}{hint}")
    return points


def _pack(paths: Iterable[ArrayLike]) -> _Packed:
    items = _items_of(paths)
    if items is None:
        raise TypeError(f"paths must be a list of arrays, not {type(paths).__name__}")
    arrays = [_as_path(f"paths[{k}]", path) for k, path in enumerate(items)]
    starts = np.cumsum([0, *map(len, arrays)], dtype=np.intp)
    points = np.zeros((3, starts[-1]), _FLOAT64)
    for array, start in zip(arrays, starts.tolist(), strict=False):
        points[: array.shape[1], start : start + len(array)] = array.T
    points[2, starts[starts > 0] - 1] = 0  # No edge leaves a last point.
    is_finite = np.isfinite(points).all(axis=0)
    if not is_finite.all():
        point = is_finite.argmin()
        path = starts.searchsorted(point, side="right") - 1
        raise ValueError(f"paths[{path}] has a NaN or an infinity in row {point - starts[path]}")
    return _Packed(points, starts)


def offset(paths: Iterable[ArrayLike], distance: SupportsFloat, *, backend: str | None = None) -> list[Reals]:
    """Grows the region that the paths bound by a distance, or shrinks it by a negative one.

    `paths` is a list of (n, 3) arrays of x, y and bulge, and so is the result. Closed paths bound the
    region by the even-odd rule. Open paths alone give all that lies within the distance of them. The result
    is closed paths with round joins, which have the material on their left, and may touch.
    """
    packed, length = _pack(paths), as_reals("distance", distance, _FLOAT64)
    if length.ndim or not np.isfinite(length):
        raise ValueError(f"distance must be one finite number, not {distance!r}")
    return interruptibly(partial(_core.offset, packed, float(length), backend), is_long=packed.is_long)


def _pack_radii(radius: object, starts: NDArray[np.intp]) -> Reals:
    counts, items = np.diff(starts).tolist(), _items_of(radius)
    if items is None:
        parts = [as_reals("radius", radius, _FLOAT64).reshape(1)]
    else:
        parts = [as_reals(f"radius[{k}]", each, _FLOAT64) for k, each in enumerate(items)]
        if len(parts) != len(counts):
            raise ValueError(f"radius must have an item for each of {len(counts)} paths, not {len(parts)}")
        for k, count in enumerate(counts):
            if parts[k].shape not in ((), (count,)):
                raise ValueError(f"radius[{k}] must be one number or {count}, not of shape {parts[k].shape}")
            parts[k] = np.broadcast_to(parts[k], count)
    radii = np.concatenate([np.empty(0, _FLOAT64), *parts], dtype=_FLOAT64)
    if not (np.isfinite(radii) & (radii >= 0)).all():
        raise ValueError("radius must be finite, and 0 or more")
    return radii


@overload
def fillet(
    paths: Iterable[ArrayLike],
    radius: SupportsFloat | Iterable[ArrayLike],
    *,
    return_radii: Literal[False] = False,
    backend: str | None = None,
) -> list[Reals]: ...


@overload
def fillet(
    paths: Iterable[ArrayLike],
    radius: SupportsFloat | Iterable[ArrayLike],
    *,
    return_radii: Literal[True],
    backend: str | None = None,
) -> tuple[list[Reals], list[Reals]]: ...


@overload
def fillet(
    paths: Iterable[ArrayLike],
    radius: SupportsFloat | Iterable[ArrayLike],
    *,
    return_radii: bool,
    backend: str | None = None,
) -> list[Reals] | tuple[list[Reals], list[Reals]]: ...


def fillet(
    paths: Iterable[ArrayLike],
    radius: SupportsFloat | Iterable[ArrayLike],
    *,
    return_radii: bool = False,
    backend: str | None = None,
) -> list[Reals] | tuple[list[Reals], list[Reals]]:
    """Rounds the corners of a list of (n, 3) arrays of x, y and bulge, and returns such a list.

    `radius` is one number, or has for each path a number or one for each point, where 0 leaves the corner
    as it is. Where the edges are too short, the fillets shrink until they fit. With `return_radii`,
    a second list has the radius that each point was given, or NaN if it is no corner.
    """
    packed = _pack(paths)
    work = partial(_core.fillet, packed, _pack_radii(radius, packed.starts), backend)
    rounded, radii = interruptibly(work, is_long=packed.is_long)
    if return_radii:
        return rounded, [radii[start:end] for start, end in pairwise(packed.starts)]
    return rounded


def find_crossings(paths: Iterable[ArrayLike], *, backend: str | None = None) -> Crossings:
    """All places where paths cross or touch themselves or each other, sorted.

    The columns are path1, edge1, path2, edge2, status, x and y. An edge has the number of the row of its
    path that it leaves. The status is ONE for a point, and INFINITE where two edges share a length.
    """
    packed = _pack(paths)
    room, found = -1, int(packed.starts[-1])
    while found > room:
        room = found
        work = partial(_core.find_crossings, packed, room, backend)
        columns, found = interruptibly(work, is_long=packed.is_long)
    result = Crossings()
    result.path1, result.edge1, result.path2, result.edge2, result.status, result.x, result.y = (
        column[:found].copy() for column in columns
    )
    starts = packed.starts.astype(np.uint32)
    result.edge1 -= starts[result.path1]
    result.edge2 -= starts[result.path2]
    return result


def measure(paths: Iterable[ArrayLike]) -> Measures:
    """The length and the area of each path.

    The area is positive counter-clockwise, and for it an open path is closed by a straight edge.
    """
    result = Measures()
    result.length, result.area = _core.measure(_pack(paths))
    return result
