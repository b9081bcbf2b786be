"""What a pickled scene holds: a version, and its members' columns as little-endian bytes."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._results import Result

VERSION = 1
_ALL_ONES = 0xFFFFFFFF

Columns: TypeAlias = dict[str, NDArray[Any]]


def _stored_type(name: str, real: np.dtype[Any]) -> np.dtype[Any]:
    return np.dtype("<u4") if name in ("index", "layers", "mask") else real.newbyteorder("<")


def pack(real: np.dtype[Any], circles: Result, edges: Result) -> dict[str, Any]:
    def as_bytes(members: Result) -> dict[str, bytes]:
        # A scene that was never given a filter is quicker, and should be so again.
        return {
            name: column.astype(_stored_type(name, real), copy=False).tobytes()
            for name, column in vars(members).items()
            if name not in ("layers", "mask") or (column != _ALL_ONES).any()
        }

    return {"version": VERSION, "dtype": real.name, "circles": as_bytes(circles), "edges": as_bytes(edges)}


def check_version(state: object) -> None:
    version = state.get("version") if isinstance(state, dict) else None
    if version != VERSION:
        raise ValueError(
            f"the pickled scene has the format version {version!r}, and this graze reads {VERSION}"
        )


def unpack(state: dict[str, Any]) -> tuple[np.dtype[Any], Columns, Columns]:
    """The type, the circles and the edges."""
    real = np.dtype(state["dtype"])

    def as_arrays(members: dict[str, bytes]) -> Columns:
        columns = {name: np.frombuffer(data, _stored_type(name, real)) for name, data in members.items()}
        index = columns["index"]
        if any(len(each) != len(index) for each in columns.values()) or (index[1:] <= index[:-1]).any():
            raise ValueError("its columns do not match its indices")
        return columns

    return real, as_arrays(state["circles"]), as_arrays(state["edges"])


def gaps(circle_index: NDArray[Any], edge_index: NDArray[Any]) -> NDArray[np.intp]:
    """The free indices below the highest that is taken."""
    taken = np.concatenate([circle_index, edge_index])
    is_free = np.ones(int(taken.max()) + 1 if taken.size else 0, bool)
    is_free[taken] = False
    if is_free.size - np.count_nonzero(is_free) != taken.size:
        raise ValueError("a circle and an edge have the same index")
    return np.flatnonzero(is_free)
