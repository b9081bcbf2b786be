"""What calls return."""

import enum
from collections.abc import KeysView, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Reals: TypeAlias = NDArray[Any]  # Either float type. NDArray[np.floating] would pass for neither.
Statuses: TypeAlias = NDArray[np.uint8]
Indices: TypeAlias = NDArray[np.uint32]
Signs: TypeAlias = NDArray[np.int8]

NO_INDEX = 0xFFFFFFFF
"""The index where there is no member."""


class Status(enum.IntEnum):
    """The answer to a row, as exact arithmetic gives it. A `status` column holds these as uint8."""

    NONE = 0
    """No solution. Values are NaN."""
    ONE = 1
    """One solution. Both slots hold it."""
    TWO = 2
    """Two solutions, however close."""
    INSIDE = 3
    """A cast starts in overlap, or a point is inside a circle or a region."""
    INFINITE = 4
    """Endlessly many solutions. Values are NaN."""
    INVALID = 5
    """A NaN, an infinity, a negative radius or tmax, or a zero direction. Values are NaN."""
    OVERFLOW = 6
    """A solution is too large for the type. Values are NaN."""
    ON = 7
    """A point is on a circle's rim or a region's outline."""
    OUTSIDE = 8
    """A point is outside a circle or a region."""


class Result:
    """Columns by name: `hits.t`, `hits["t"]`, or all of them with `dict(hits)`."""

    # It could mean the columns or the rows, so neither is offered.
    __iter__ = None

    def keys(self) -> KeysView[str]:
        return vars(self).keys()

    def __getitem__(self, name: str) -> NDArray[Any]:
        column: NDArray[Any] = vars(self)[name]
        return column

    def __contains__(self, name: object) -> bool:
        return name in vars(self)

    def __repr__(self) -> str:
        columns = "".join(f"    {name}={column!r},\n" for name, column in vars(self).items())
        return f"{type(self).__name__}(\n{columns})"

    if not TYPE_CHECKING:  # Or a misspelt column would pass a type checker.

        def __getattr__(self, name: str) -> Any:
            raise AttributeError(
                f"this result has no column {name!r}, only {', '.join(vars(self))}; columns= chooses them"
            )


Out: TypeAlias = Result | Mapping[str, NDArray[Any]]
