"""Scenes."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any, SupportsIndex, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _core, _scene_state
from ._results import Indices, Out, Reals, Result, Statuses
from ._waiting import interruptibly

_Kind = TypeVar("_Kind", bound=Result)

# Among fewer members even all pairs are found in a moment.
_MANY_TO_PAIR = 16384


class AnyHits(Result):
    status: Statuses


class Hits(Result):
    status: Statuses
    index: Indices
    t: Reals
    x: Reals
    y: Reals
    nx: Reals
    ny: Reals


class AllHits(Hits):
    row: Indices


class Pairs(Result):
    i: Indices
    j: Indices
    status: Statuses
    depth: Reals
    x: Reals
    y: Reals
    nx: Reals
    ny: Reals


class Neighbours(Result):
    status: Statuses
    index: Indices
    distance: Reals
    x: Reals
    y: Reals


class Members(Result):
    index: Indices
    layers: Indices
    mask: Indices


class Circles(Members):
    cx: Reals
    cy: Reals
    r: Reals


class Edges(Members):
    sx: Reals
    sy: Reals
    ex: Reals
    ey: Reals
    bulge: Reals


def _is_float32(dtype: DTypeLike | None) -> bool | None:
    if dtype is None:
        return None
    with suppress(TypeError, ValueError):
        real = np.dtype(dtype).type
        if real in (np.float32, np.float64):
            return real is np.float32
    raise TypeError(f"dtype must be float32 or float64, not {dtype!r}")


class Scene:
    """An index over circles and edges, its members. Row i of the circles given here gets index i.

    A member keeps its index until it is removed, and a new one gets the lowest that is free. A ray or
    point sees a member if its `mask` shares a bit with the member's `layers`, and two members are a pair
    only if each sees the other. Both have 32 bits, which are all ones unless they are given.

    The scene is in float32 if the circles are, or if `dtype` says so, and else in float64. It rounds all
    later floats to its type. A change that fails changes nothing.

    Any number of threads may query a scene at once. A change that meets any other call raises
    RuntimeError in the later of the two.
    """

    __module__ = "graze"  # Pickles name it.

    def __init__(
        self,
        cx: ArrayLike | None = None,
        cy: ArrayLike | None = None,
        r: ArrayLike | None = None,
        *,
        layers: ArrayLike | None = None,
        mask: ArrayLike | None = None,
        dtype: DTypeLike | None = None,
    ) -> None:
        handle = _core.new_scene(_is_float32(dtype))
        circles = (np.empty(0),) * 3 if cx is None and cy is None and r is None else (cx, cy, r)
        inputs = (*circles, layers, mask)
        _core.use_scene(handle, "add_circles", None, inputs, Members, None, None, 1, None, 0.0, False)
        self._handle = handle

    def _use(
        self,
        operation: str,
        inputs: tuple[object, ...],
        kind: type[_Kind],
        columns: Iterable[str] | None = None,
        out: Out | None = None,
        threads: int = 1,
        backend: str | None = None,
        skip_leaving: bool = False,
        k: SupportsIndex | None = None,
    ) -> _Kind:
        result = _core.use_scene(
            self._handle, operation, k, inputs, kind, columns, out, threads, backend, 0.0, skip_leaving
        )
        assert not isinstance(result, int)
        return result

    def _survey(
        self,
        operation: str,
        kind: type[_Kind],
        room: int,
        columns: Iterable[str] | None = None,
        threads: int = 1,
        backend: str | None = None,
    ) -> _Kind:
        if isinstance(columns, Iterable) and not isinstance(columns, str):
            columns = list(columns)  # It may be read twice.

        def attempt() -> _Kind | int:
            return _core.use_scene(
                self._handle, operation, room, (), kind, columns, None, threads, backend, 0.0, False
            )

        while True:
            is_long = kind is Pairs and (len(self) > _MANY_TO_PAIR or room > 64 * _MANY_TO_PAIR)
            result = interruptibly(attempt, is_long=is_long)
            if not isinstance(result, int):
                return result
            room = result

    @property
    def circle_count(self) -> int:
        return _core.describe_scene(self._handle)[0]

    @property
    def edge_count(self) -> int:
        return _core.describe_scene(self._handle)[1]

    @property
    def dtype(self) -> np.dtype[np.floating[Any]]:
        """The type that it stores and computes in."""
        return np.dtype(np.float32) if _core.describe_scene(self._handle)[3] else np.dtype(np.float64)

    def __len__(self) -> int:
        return self.circle_count + self.edge_count

    def __repr__(self) -> str:
        return f"<graze.Scene of {self.circle_count} circles and {self.edge_count} edges, in {self.dtype}>"

    def get_circles(self) -> Circles:
        """A copy of all circles, by rising index: index, cx, cy, r, layers and mask."""
        return self._survey("get_circles", Circles, self.circle_count)

    def get_edges(self) -> Edges:
        """A copy of all edges, by rising index: index, sx, sy, ex, ey, bulge, layers and mask."""
        return self._survey("get_edges", Edges, self.edge_count)

    def add_circles(
        self,
        cx: ArrayLike,
        cy: ArrayLike,
        r: ArrayLike,
        *,
        layers: ArrayLike | None = None,
        mask: ArrayLike | None = None,
    ) -> Indices:
        """Adds circles, and returns their indices."""
        return self._use("add_circles", (cx, cy, r, layers, mask), Members).index

    def add_edges(
        self,
        sx: ArrayLike,
        sy: ArrayLike,
        ex: ArrayLike,
        ey: ArrayLike,
        bulge: ArrayLike | None = None,
        *,
        layers: ArrayLike | None = None,
        mask: ArrayLike | None = None,
    ) -> Indices:
        """Adds edges from s to e, and returns their indices. They are straight unless they have a bulge."""
        return self._use("add_edges", (sx, sy, ex, ey, bulge, layers, mask), Members).index

    def remove(self, index: ArrayLike) -> None:
        """Removes members of either kind."""
        self._use("remove", (index,), Result)

    def move_circles(self, index: ArrayLike, cx: ArrayLike, cy: ArrayLike, r: ArrayLike) -> None:
        """Gives these circles new shapes."""
        self._use("move_circles", (index, cx, cy, r), Result)

    def move_edges(
        self,
        index: ArrayLike,
        sx: ArrayLike,
        sy: ArrayLike,
        ex: ArrayLike,
        ey: ArrayLike,
        bulge: ArrayLike | None = None,
    ) -> None:
        """Gives these edges new shapes, which are straight unless they have a bulge."""
        self._use("move_edges", (index, sx, sy, ex, ey, bulge), Result)

    def refit(self, cx: ArrayLike, cy: ArrayLike, r: ArrayLike) -> None:
        """Gives all circles new shapes, by rising index. It is the quickest way to move them."""
        self._use("refit", (cx, cy, r), Result)

    def set_filters(
        self, index: ArrayLike, *, layers: ArrayLike | None = None, mask: ArrayLike | None = None
    ) -> None:
        """Gives these members new layers and masks. What is left out becomes all ones."""
        self._use("set_filters", (index, layers, mask), Result)

    def cast(
        self,
        ox: ArrayLike,
        oy: ArrayLike,
        dx: ArrayLike,
        dy: ArrayLike,
        tmax: ArrayLike | None = None,
        *,
        radius: ArrayLike | None = None,
        ignore: ArrayLike | None = None,
        mask: ArrayLike | None = None,
        skip_leaving: bool = False,
        columns: Iterable[str] | None = None,
        out: Out | None = None,
        threads: int = 1,
        backend: str | None = None,
    ) -> Hits:
        """The first hit of each ray o + t d, up to tmax: status, index, t, x, y, nx and ny.

        A miss has the index NO_INDEX. `radius` sweeps a disc in place of a point, and `ignore` is a member
        to pass through. With `skip_leaving`, a start in overlap that is not closing is no hit.
        """
        rays = ox, oy, dx, dy, tmax, radius, ignore, mask
        return self._use("cast", rays, Hits, columns, out, threads, backend, skip_leaving)

    def cast_any(
        self,
        ox: ArrayLike,
        oy: ArrayLike,
        dx: ArrayLike,
        dy: ArrayLike,
        tmax: ArrayLike | None = None,
        *,
        radius: ArrayLike | None = None,
        ignore: ArrayLike | None = None,
        mask: ArrayLike | None = None,
        skip_leaving: bool = False,
        out: Out | None = None,
        threads: int = 1,
        backend: str | None = None,
    ) -> AnyHits:
        """Whether each ray hits anything, which is quicker than `cast`: a status of ONE, NONE or INVALID."""
        rays = ox, oy, dx, dy, tmax, radius, ignore, mask
        return self._use("cast_any", rays, AnyHits, None, out, threads, backend, skip_leaving)

    def cast_all(
        self,
        ox: ArrayLike,
        oy: ArrayLike,
        dx: ArrayLike,
        dy: ArrayLike,
        tmax: ArrayLike | None = None,
        *,
        radius: ArrayLike | None = None,
        ignore: ArrayLike | None = None,
        mask: ArrayLike | None = None,
        skip_leaving: bool = False,
        columns: Iterable[str] | None = None,
        threads: int = 1,
        backend: str | None = None,
    ) -> AllHits:
        """The first touch of each ray with every member that it hits, sorted by row, t and index.

        The columns are those of `cast`, and `row`, which counts the rays in C order. A miss has no entry.
        """
        rays = ox, oy, dx, dy, tmax, radius, ignore, mask
        return self._use("cast_all", rays, AllHits, columns, None, threads, backend, skip_leaving)

    def nearest(
        self,
        px: ArrayLike,
        py: ArrayLike,
        k: SupportsIndex | None = None,
        *,
        max_distance: ArrayLike | None = None,
        ignore: ArrayLike | None = None,
        mask: ArrayLike | None = None,
        columns: Iterable[str] | None = None,
        out: Out | None = None,
        threads: int = 1,
        backend: str | None = None,
    ) -> Neighbours:
        """The nearest member of each point, and its nearest point: status, index, distance, x and y.

        With `k`, a last axis has the k nearest, by rising distance. Where members run out, the index is
        NO_INDEX. Inside a circle the distance is 0.
        """
        points = px, py, max_distance, ignore, mask
        return self._use("nearest", points, Neighbours, columns, out, threads, backend, k=k)

    def find_pairs(
        self, *, columns: Iterable[str] | None = None, threads: int = 1, backend: str | None = None
    ) -> Pairs:
        """All members that touch, sorted: i, j, status, depth, x, y, nx and ny.

        i is a circle, and j a later circle or any edge. `columns=[]` finds only those, which is quicker.
        """
        return self._survey("find_pairs", Pairs, 4 * len(self), columns, threads, backend)

    def find_pairs_with(
        self,
        cx: ArrayLike,
        cy: ArrayLike,
        r: ArrayLike,
        *,
        columns: Iterable[str] | None = None,
        threads: int = 1,
        backend: str | None = None,
    ) -> Pairs:
        """As `find_pairs`, between these circles and the members. i counts the circles in C order."""
        return self._use("find_pairs_with", (cx, cy, r), Pairs, columns, None, threads, backend)

    def __getstate__(self) -> dict[str, Any]:
        before = _core.describe_scene(self._handle)
        state = _scene_state.pack(self.dtype, Scene.get_circles(self), Scene.get_edges(self))
        if _core.describe_scene(self._handle) != before:
            raise RuntimeError("the scene was changed while it was being pickled")
        return state | {"attributes": {name: each for name, each in vars(self).items() if name != "_handle"}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        _scene_state.check_version(state)
        try:
            restored = _restore(*_scene_state.unpack(state))
            vars(self).update(state["attributes"] | vars(restored))
        except (AttributeError, LookupError, TypeError, ValueError) as error:
            raise ValueError(f"the pickled scene is damaged: {error}") from error


def _restore(dtype: DTypeLike, circles: _scene_state.Columns, edges: _scene_state.Columns) -> Scene:
    circle_index, edge_index = circles.pop("index"), edges.pop("index")
    # A new member takes the lowest free index. So circles stand in wherever an edge must not land.
    gaps = _scene_state.gaps(circle_index, edge_index)
    length = max((int(each[-1]) + 1 for each in (circle_index, gaps) if each.size), default=0)
    padded = {name: np.zeros(length, column.dtype) for name, column in circles.items()}
    for name, column in circles.items():
        padded[name][circle_index] = column
    scene = Scene(**padded, dtype=dtype)
    scene.remove(edge_index[edge_index < length])
    scene.add_edges(**edges)
    scene.remove(gaps)
    return scene
