"""Paths: whole outlines of lines and arcs.

A path is an (n, 3) array of x, y and the bulge of the edge that leaves each point, or an (n, 2) array
if its edges are straight. It is closed if its last point is its first. All work is in float64.
"""

import math
from collections.abc import Iterable
from functools import partial
from itertools import pairwise
from typing import Any, Literal, SupportsFloat, TypeAlias, get_args, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import as_reals
from ._packing import (
    FLOAT64,
    Paths,
    Sources,
    WithSources,
    choice,
    flag,
    items_of,
    make_paths,
    one_number,
    pack,
    sources_of,
)
from ._results import Indices, Reals, Result, Statuses
from ._waiting import interruptibly

_JoinStyle: TypeAlias = Literal["round", "mitre", "bevel"]
_CapStyle: TypeAlias = Literal["round", "flat", "square"]
_Side: TypeAlias = Literal[None, "left", "right"]
_Radius: TypeAlias = SupportsFloat | Iterable[ArrayLike]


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


@overload
def offset(
    paths: Paths,
    distance: SupportsFloat,
    *,
    join_style: _JoinStyle = ...,
    mitre_limit: SupportsFloat = ...,
    cap_style: _CapStyle = ...,
    side: _Side = ...,
    backend: str | None = ...,
    return_sources: Literal[False] = False,
) -> list[Reals]: ...
@overload
def offset(
    paths: Paths,
    distance: SupportsFloat,
    *,
    join_style: _JoinStyle = ...,
    mitre_limit: SupportsFloat = ...,
    cap_style: _CapStyle = ...,
    side: _Side = ...,
    backend: str | None = ...,
    return_sources: Literal[True],
) -> WithSources: ...
def offset(
    paths: Paths,
    distance: SupportsFloat,
    *,
    join_style: _JoinStyle = "round",
    mitre_limit: SupportsFloat = 5.0,
    cap_style: _CapStyle = "round",
    side: _Side = None,
    backend: str | None = None,
    return_sources: bool = False,
) -> list[Reals] | WithSources:
    """Grows the region that the paths bound by a distance, or shrinks it by a negative one.

    `paths` is a list of (n, 3) arrays of x, y and bulge, and so is the result. Closed paths bound the
    region by the even-odd rule. Open paths alone give all that lies within the distance of them. The result
    is closed paths, which have the material on their left, and may touch.

    The styles are Shapely's. A mitre is cut off `mitre_limit` times the distance from its corner. With
    `side`, each path is moved to that side by itself and keeps its direction, and an open one stays open.
    `return_sources` adds a list with the `Sources` of each path.
    """
    packed = pack(paths)
    style = (
        choice("join_style", join_style, get_args(_JoinStyle)),
        one_number("mitre_limit", mitre_limit, least=1),
        choice("cap_style", cap_style, get_args(_CapStyle)),
        choice("side", side, get_args(_Side)),
    )
    work = partial(_core.offset, packed, one_number("distance", distance), style, backend)
    return make_paths(work, packed, return_sources=return_sources)


def _pack_radii(radius: object, starts: NDArray[np.intp]) -> Reals:
    counts, items = np.diff(starts).tolist(), items_of(radius)
    if items is None:
        parts = [as_reals("radius", radius, FLOAT64).reshape(1)]
    else:
        parts = [as_reals(f"radius[{k}]", each, FLOAT64) for k, each in enumerate(items)]
        if len(parts) != len(counts):
            raise ValueError(f"radius must have an item for each of {len(counts)} paths, not {len(parts)}")
        for k, count in enumerate(counts):
            if parts[k].shape not in ((), (count,)):
                raise ValueError(f"radius[{k}] must be one number or {count}, not of shape {parts[k].shape}")
            parts[k] = np.broadcast_to(parts[k], count)
    radii = np.concatenate([np.empty(0, FLOAT64), *parts], dtype=FLOAT64)
    if not (np.isfinite(radii) & (radii >= 0)).all():
        raise ValueError("radius must be finite, and 0 or more")
    return radii


@overload
def fillet(
    paths: Paths,
    radius: _Radius,
    *,
    min_angle: SupportsFloat = ...,
    reach: SupportsFloat = ...,
    backend: str | None = ...,
    return_radii: Literal[False] = False,
    return_sources: Literal[False] = False,
) -> list[Reals]: ...
@overload
def fillet(
    paths: Paths,
    radius: _Radius,
    *,
    min_angle: SupportsFloat = ...,
    reach: SupportsFloat = ...,
    backend: str | None = ...,
    return_radii: Literal[True],
    return_sources: Literal[False] = False,
) -> tuple[list[Reals], list[Reals]]: ...
@overload
def fillet(
    paths: Paths,
    radius: _Radius,
    *,
    min_angle: SupportsFloat = ...,
    reach: SupportsFloat = ...,
    backend: str | None = ...,
    return_radii: bool,
    return_sources: Literal[False] = False,
) -> list[Reals] | tuple[list[Reals], list[Reals]]: ...
@overload
def fillet(
    paths: Paths,
    radius: _Radius,
    *,
    min_angle: SupportsFloat = ...,
    reach: SupportsFloat = ...,
    backend: str | None = ...,
    return_radii: Literal[False] = False,
    return_sources: Literal[True],
) -> WithSources: ...
@overload
def fillet(
    paths: Paths,
    radius: _Radius,
    *,
    min_angle: SupportsFloat = ...,
    reach: SupportsFloat = ...,
    backend: str | None = ...,
    return_radii: Literal[True],
    return_sources: Literal[True],
) -> tuple[list[Reals], list[Reals], list[Sources]]: ...
def fillet(
    paths: Paths,
    radius: _Radius,
    *,
    min_angle: SupportsFloat = 0,
    reach: SupportsFloat = 0,
    backend: str | None = None,
    return_radii: bool = False,
    return_sources: bool = False,
) -> list[Reals] | tuple[Any, ...]:
    """Rounds the corners of a list of (n, 3) arrays of x, y and bulge, and returns such a list.

    `radius` is one number, or has for each path a number or one for each point, where 0 leaves the corner
    as it is. Where the edges are too short, the fillets shrink until they fit. A joint that turns by less
    than `min_angle` radians is no corner. Unless `reach` is 0, a fillet shrinks until it passes within that
    distance of its corner.

    `return_radii` adds a list with the radius that each point was given, or NaN if it is no corner.
    `return_sources` adds, last, a list with the `Sources` of each path.
    """
    packed, wants_sources = pack(paths), flag("return_sources", return_sources)
    settings = one_number("min_angle", min_angle, 0, math.pi), one_number("reach", reach, least=0)
    work = partial(_core.fillet, packed, _pack_radii(radius, packed.starts), settings, backend)
    made, radii = interruptibly(work, is_long=packed.is_long)
    extras: list[object] = []
    if return_radii:
        extras.append([radii[start:end] for start, end in pairwise(packed.starts)])
    if wants_sources:
        extras.append(sources_of(made, packed))
    return (made[0], *extras) if extras else made[0]


def _approximate(
    paths: Paths, within: SupportsFloat, *, with_arcs: bool, return_sources: bool
) -> list[Reals] | WithSources:
    packed, distance = pack(paths), one_number("within", within)
    if distance <= 0:
        raise ValueError(f"within must be more than 0, not {within!r}")
    return make_paths(
        partial(_core.approximate, packed, distance, with_arcs), packed, return_sources=return_sources
    )


@overload
def flatten(
    paths: Paths, within: SupportsFloat, *, return_sources: Literal[False] = False
) -> list[Reals]: ...
@overload
def flatten(paths: Paths, within: SupportsFloat, *, return_sources: Literal[True]) -> WithSources: ...
def flatten(
    paths: Paths, within: SupportsFloat, *, return_sources: bool = False
) -> list[Reals] | WithSources:
    """The paths, with each arc as the fewest equal lines that stay `within` of it. Their ends are on the arc.

    It adds at most 10 million points. `return_sources` adds a list with the `Sources` of each path.
    """
    return _approximate(paths, within, with_arcs=False, return_sources=return_sources)


@overload
def fit_arcs(
    paths: Paths, within: SupportsFloat, *, return_sources: Literal[False] = False
) -> list[Reals]: ...
@overload
def fit_arcs(paths: Paths, within: SupportsFloat, *, return_sources: Literal[True]) -> WithSources: ...
def fit_arcs(
    paths: Paths, within: SupportsFloat, *, return_sources: bool = False
) -> list[Reals] | WithSources:
    """The paths as few lines and arcs that stay `within` of them. Corners of over 30 degrees are kept.

    Edges need not meet at a tangent, and a closed path may start at another point. `return_sources` adds a
    list with the `Sources` of each path, which name the first of the edges that each new one replaces.
    """
    return _approximate(paths, within, with_arcs=True, return_sources=return_sources)


def find_crossings(paths: Paths, *, backend: str | None = None) -> Crossings:
    """All places where paths cross or touch themselves or each other, sorted.

    The columns are path1, edge1, path2, edge2, status, x and y. An edge has the number of the row of its
    path that it leaves. The status is ONE for a point, and INFINITE where two edges share a length.
    """
    packed = pack(paths)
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


def measure(paths: Paths) -> Measures:
    """The length and the area of each path.

    The area is positive counter-clockwise, and for it an open path is closed by a straight edge.
    """
    result = Measures()
    result.length, result.area = _core.measure(pack(paths))
    return result
