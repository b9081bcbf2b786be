"""Turns whatever a caller passes into an array of numbers, or refuses it by name.

An array is returned as it is, since python/core casts and broadcasts it piece by piece.
"""

import array as typed_array
import numbers
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import NDArray

_FLAT = (str, bytes, bytearray, memoryview, range, typed_array.array)
_FEW = 32  # Python looks through this many numbers sooner than NumPy does.
_DEEPEST = 64  # NumPy refuses more dimensions.


def _is_list(value: object) -> TypeGuard[Sequence[object]]:
    """Whether its items may be of any kind."""
    return isinstance(value, Sequence) and not isinstance(value, _FLAT)


def _is_masked(value: object, depth: int = 0) -> bool:
    if not _is_list(value):
        return bool(np.count_nonzero(getattr(np.asanyarray(value), "mask", False)))
    if depth == _DEEPEST or all(issubclass(kind, (float, int, np.generic)) for kind in set(map(type, value))):
        return False
    return any(_is_masked(item, depth + 1) for item in value)


def _as_array(name: str, value: object) -> NDArray[Any]:
    try:
        # What is no array may yet give a masked one, as the variable of a netCDF file does.
        value = value if _is_list(value) else np.asanyarray(value)
        if not _is_masked(value):
            return np.asarray(value)
    except (TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"{name} is no array: {error}") from error
    raise ValueError(f"{name} has masked values: fill them first, as with .filled(np.nan)")


def _without_repeats(array: NDArray[Any]) -> NDArray[Any]:
    """What a broadcast view was made from."""
    return array[(..., *(slice(None if stride else 1) for stride in array.strides))]


def _has_gaps(array: NDArray[Any], real: np.dtype[Any]) -> bool:
    """Whether it reaches to where the type no longer has every integer."""
    limit = 2**24 if real.itemsize == 4 else 2**53
    if array.size > _FEW:
        array = np.array([np.fmin.reduce(array, axis=None), np.fmax.reduce(array, axis=None)])
    return any(abs(each) >= limit for each in array.ravel().tolist())


def _inexact(name: str, number: object, real: np.dtype[Any]) -> ValueError:
    return ValueError(f"{name} has the integer {number}, which {real} cannot hold: convert it to round it")


def _check_integers(name: str, array: NDArray[Any], real: np.dtype[Any]) -> None:
    if not _has_gaps(array, real):
        return
    piece: Any
    for piece in np.nditer(array, ["buffered", "external_loop"]):
        rounded = piece.astype(real)
        is_over = rounded >= float(np.iinfo(piece.dtype).max + 1)
        differs = np.where(is_over, 0, rounded).astype(piece.dtype) != piece
        if differs.any():
            raise _inexact(name, piece[differs][0], real)


def as_number(name: str, number: Any, real: np.dtype[Any]) -> NDArray[Any]:
    """One number of any kind, in the type. An integer must be exact, and no other may overflow."""
    if not isinstance(number, numbers.Real | Decimal | np.bool_) or isinstance(number, np.timedelta64):
        raise TypeError(f"{name} must hold real numbers, not {type(number).__name__}")
    try:
        with np.errstate(over="ignore"):
            rounded = np.array(float(number), real)
    except OverflowError:
        rounded = np.array(np.inf, real)
    if np.isinf(rounded) and float(rounded) != number:
        raise ValueError(f"{name} has a number that is too large for {real}")
    if isinstance(number, numbers.Integral) and int(rounded) != int(number):
        raise _inexact(name, number, real)
    return rounded


def _from_objects(name: str, objects: NDArray[Any], real: np.dtype[Any]) -> NDArray[Any]:
    distinct = _without_repeats(objects)
    # Floats are by far the most, and need no check. All are widened, since only float32 asks for float32.
    values = (each if type(each) is float else as_number(name, each, real) for each in distinct.flat)
    converted = np.fromiter(values, np.float64, distinct.size)
    return np.broadcast_to(converted.reshape(distinct.shape), objects.shape)


def _may_mix_kinds(value: object) -> bool:
    """A list may, and so may a table or a column of pandas, unless that says it has floats."""
    if hasattr(value, "astype"):
        return getattr(getattr(value, "dtype", None), "kind", "") not in ("f", "b")
    return _is_list(value)


def _as_objects(value: object) -> NDArray[Any]:
    return np.asarray(value.astype(object) if hasattr(value, "astype") else value, dtype=object)


def as_reals(name: str, value: object, real: np.dtype[Any]) -> NDArray[Any]:
    """An array that can be cast to the type without changing an integer."""
    array = _as_array(name, value)
    kind = array.dtype.kind
    if kind == "O":
        return _from_objects(name, array, real)
    if kind in "iu":
        _check_integers(name, _without_repeats(array), real)
    elif kind not in "fb":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    elif _may_mix_kinds(value) and _has_gaps(array, real):
        # Integers among floats, or among missing values, have been rounded already.
        for item in _as_objects(value).flat:
            if type(item) is not float and isinstance(item, numbers.Integral):
                as_number(name, item, real)
    return array


def as_integers(name: str, value: object, whole: np.dtype[Any]) -> NDArray[Any]:
    """An array whose values all fit the unsigned type."""
    array = _as_array(name, value)
    if array.size == 0:
        return np.empty(array.shape, whole)
    if array.dtype.kind == "f" and _is_list(value):  # As NumPy reads signed integers beside uint64.
        array = _as_objects(value)
    distinct = _without_repeats(array)
    is_object = array.dtype.kind == "O"
    for kind in set(map(type, distinct.flat)) if is_object else [array.dtype.type]:
        if not issubclass(kind, numbers.Integral) or issubclass(kind, bool | np.timedelta64):
            raise TypeError(f"{name} must hold integers, not {kind.__name__}")
    most = 256**whole.itemsize - 1
    for number in (
        (int(distinct.min()), int(distinct.max())) if distinct.size > _FEW else distinct.ravel().tolist()
    ):
        if not 0 <= number <= most:
            raise ValueError(f"{name} must be from 0 to {most:#x}, not {number}")
    return array.astype(whole) if is_object else array
