"""Regions: what closed paths bound. Their booleans, and the points and paths in them."""

from functools import partial
from typing import Any, Literal, Protocol, TypeAlias, cast, get_args, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import as_reals
from ._packing import FLOAT64, Paths, WithSources, choice, flag, make_paths, pack
from ._results import NO_INDEX, Reals, Status
from ._waiting import interruptibly

_Fill: TypeAlias = Literal["evenodd", "nonzero"]

# Fewer points are located in a moment in a small region.
_MANY_PROBES = 10_000


def _fill_rule(fill: _Fill) -> int:
    return choice("fill", fill, get_args(_Fill))


class _Boolean(Protocol):
    @overload
    def __call__(
        self, a: Paths, b: Paths, *, fill: _Fill = ..., return_sources: Literal[False] = False
    ) -> list[Reals]: ...
    @overload
    def __call__(
        self, a: Paths, b: Paths, *, fill: _Fill = ..., return_sources: Literal[True]
    ) -> WithSources: ...


def _boolean(operation: int, name: str, summary: str) -> _Boolean:
    def combine(
        a: Paths, b: Paths, *, fill: _Fill = "evenodd", return_sources: bool = False
    ) -> list[Reals] | WithSources:
        inputs = pack(a, "a"), pack(b, "b")
        work = partial(_core.boolean, *inputs, operation, _fill_rule(fill))
        return make_paths(work, *inputs, return_sources=return_sources)

    combine.__name__ = combine.__qualname__ = name
    combine.__doc__ = f"""{summary}

    `a` and `b` are lists of (n, 3) arrays of x, y and bulge, and so is the result. The closed paths of each
    bound a region by the rule `fill`, and open ones are left out. The result is closed paths with the
    material on their left, and each of its edges is a part of one input edge. `return_sources` adds a list
    with the `Sources` of each path.
    """
    return cast(_Boolean, combine)


union = _boolean(0, "union", "What is in either region.")
intersection = _boolean(1, "intersection", "What is in both regions.")
difference = _boolean(2, "difference", "What is in the first region and not in the second.")
symmetric_difference = _boolean(3, "symmetric_difference", "What is in one region, but not in both.")


@overload
def weld(paths: Paths, *, return_sources: Literal[False] = False) -> list[Reals]: ...
@overload
def weld(paths: Paths, *, return_sources: Literal[True]) -> WithSources: ...
def weld(paths: Paths, *, return_sources: bool = False) -> list[Reals] | WithSources:
    """Makes one of outlines that overlap, whatever their direction. One wholly inside another is its hole.

    Open paths are left out. `return_sources` adds a list with the `Sources` of each path.
    """
    packed = pack(paths)
    return make_paths(partial(_core.weld, packed), packed, return_sources=return_sources)


@overload
def clip(
    paths: Paths,
    region: Paths,
    inside: bool = ...,
    *,
    fill: _Fill = ...,
    return_sources: Literal[False] = False,
) -> list[Reals]: ...
@overload
def clip(
    paths: Paths, region: Paths, inside: bool = ..., *, fill: _Fill = ..., return_sources: Literal[True]
) -> WithSources: ...
def clip(
    paths: Paths, region: Paths, inside: bool = True, *, fill: _Fill = "evenodd", return_sources: bool = False
) -> list[Reals] | WithSources:
    """The parts of open or closed paths that are inside a region, or outside it, in order and direction.

    The region's outline counts as inside. `return_sources` adds a list with the `Sources` of each path.
    """
    inputs = pack(paths), pack(region, "region")
    work = partial(_core.clip, *inputs, not flag("inside", inside), _fill_rule(fill))
    return make_paths(work, *inputs, return_sources=return_sources)


def contains(
    paths: Paths, x: ArrayLike, y: ArrayLike, *, fill: _Fill = "evenodd", status: bool = False
) -> NDArray[Any]:
    """Whether each point is in the region that the closed paths bound, exactly. The outline is not in.

    `x` and `y` broadcast together. With `status`, each answer is Status.INSIDE, ON or OUTSIDE, or INVALID
    for a point that is not finite.
    """
    packed, wants_status = pack(paths), flag("status", status)
    xs, ys = as_reals("x", x, FLOAT64), as_reals("y", y, FLOAT64)
    try:
        shape = np.broadcast(xs, ys).shape
    except ValueError:
        raise ValueError(
            f"x has the shape {xs.shape} and y has {ys.shape}, which do not broadcast together"
        ) from None
    points = np.empty((2, *shape), FLOAT64)
    points[0], points[1] = xs, ys
    work = partial(_core.locate, packed, points.reshape(2, -1), _fill_rule(fill))
    found = interruptibly(work, is_long=packed.is_long or points[0].size > _MANY_PROBES)
    answers: NDArray[Any] = found if wants_status else found == Status.INSIDE.value
    return answers.reshape(shape)[()]


def nesting(paths: Paths) -> NDArray[np.intp]:
    """For each path, the number of the smallest closed path that holds all of it, or -1.

    They may touch. An open path gets -1, and a path does not hold a copy of itself.
    """
    packed = pack(paths)
    parents = interruptibly(partial(_core.nesting, packed), is_long=packed.is_long)
    return np.where(parents == NO_INDEX, -1, parents.astype(np.intp))
