"""The compiled part, from python/core."""

from collections.abc import Iterable
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._results import Indices, Out, Reals, Result, Statuses

_Kind = TypeVar("_Kind", bound=Result)
_Packed: TypeAlias = tuple[Reals, NDArray[np.intp]]
_Made: TypeAlias = tuple[list[Reals], NDArray[np.intp], NDArray[np.bool_]]  # Paths, and their sources.

version: str

def backends() -> list[str]: ...
def queries() -> list[dict[str, Any]]: ...
def query(
    number: int,
    all_solutions: bool,
    inputs: tuple[object, ...],
    kinds: tuple[type[Result], ...],
    columns: Iterable[str] | None,
    out: Out | None,
    threads: int,
    backend: str | None,
    tolerance: SupportsFloat,
    skip_leaving: bool,
    /,
) -> Result:
    """The kinds are the plain result's type, and that for all solutions."""

def new_scene(is_float32: bool | None, /) -> object:
    """With None, the first call's inputs choose the type."""

def describe_scene(handle: object, /) -> tuple[int, int, int, bool]:
    """Its numbers of circles, of edges and of changes so far, and whether it is in float32."""

def use_scene(
    handle: object,
    operation: str,
    size: SupportsIndex | None,
    inputs: tuple[object, ...],
    kind: type[_Kind],
    columns: Iterable[str] | None,
    out: Out | None,
    threads: int,
    backend: str | None,
    tolerance: SupportsFloat,
    skip_leaving: bool,
    /,
) -> _Kind | int:
    """The size is the k of nearest, or the room for a survey. With too little, that returns what it needs."""

def offset(
    paths: _Packed, distance: float, style: tuple[int, float, int, int], backend: str | None, /
) -> _Made: ...
def fillet(
    paths: _Packed, radius: Reals, settings: tuple[float, float], backend: str | None, /
) -> tuple[_Made, Reals]: ...
def boolean(a: _Packed, b: _Packed, operation: int, fill: int, /) -> _Made: ...
def weld(paths: _Packed, /) -> _Made: ...
def clip(paths: _Packed, region: _Packed, keeps_outside: bool, fill: int, /) -> _Made: ...
def approximate(paths: _Packed, within: float, with_arcs: bool, /) -> _Made: ...
def locate(region: _Packed, points: Reals, fill: int, /) -> Statuses: ...
def nesting(paths: _Packed, /) -> Indices: ...
def find_crossings(paths: _Packed, room: int, backend: str | None, /) -> tuple[tuple[NDArray[Any], ...], int]:
    """The columns, and the number found, which may be over the room."""

def measure(paths: _Packed, /) -> tuple[Reals, Reals]: ...
