"""Behaving as NumPy does: broadcasting, types, layouts, out= and memory."""

import sys
from array import array as typed_array
from collections import deque
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import graze
from support import assert_same, lines_and_circles, peak_bytes, uniform


def echo(value, beside=0):
    """The value as the library got it."""
    return graze.nearest_in_circle(px=value, py=0, cx=value, cy=beside, r=1).x


def plainly(*inputs):
    """The answers for contiguous copies, whose bits test_queries.py vouches for."""
    full = np.broadcast_arrays(*inputs)
    flat = graze.line_circle(*(np.array(each, np.float64).ravel() for each in full))
    return {name: column.reshape(full[0].shape) for name, column in dict(flat).items()}


def unaligned(array):
    records = np.zeros(array.shape, [("pad", np.uint8), ("value", array.dtype)])
    records["value"] = array
    return records["value"]


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


LAYOUTS = [
    np.array,
    read_only,
    unaligned,
    lambda array: np.array(array, order="F"),
    lambda array: np.array(array[..., ::-1])[..., ::-1] if array.ndim else array,
    lambda array: np.stack([array, array], axis=-1)[..., 1],
    lambda array: array.astype(array.dtype.newbyteorder()),
    lambda array: array.astype(np.int16),
    lambda array: array.tolist() if array.size else array,
]


@pytest.mark.parametrize(
    "shape", [(), (1,), (7,), (0,), (3, 0, 2), (2, 3, 4, 5), (9001,), (70, 130), (3, 5000)]
)
def test_any_layouts_broadcast_together(shape):
    random = np.random.default_rng(2)
    for _ in range(25):
        inputs = []
        for _ in range(7):
            own = [length if random.random() < 0.7 else 1 for length in shape[random.integers(2) :]]
            inputs.append(random.choice(LAYOUTS)(np.array(random.uniform(0, 9, own))))
        assert_same(graze.line_circle(*inputs), plainly(*inputs))


def test_a_long_call_equals_its_parts():
    inputs = lines_and_circles(700_001)
    parts = [graze.line_circle(*(each[k : k + 4000] for each in inputs)) for k in range(0, 700_001, 4000)]
    joined = {name: np.concatenate([part[name] for part in parts]) for name in dict(parts[0])}
    assert_same(graze.line_circle(*inputs), joined)


def test_scalars_give_scalars():
    hits = graze.line_circle(-8, 3, 1, 0, 0, 0, 5)
    assert (type(hits.t1), hits.t1, hits.status) == (np.float64, 4, graze.Status.TWO)


def test_pandas_columns_go_in_and_come_out():
    table = pd.DataFrame({"cx": [5.0, 9, 7], "cy": [0, 0, 0], "r": pd.array([1, 2, None])}, index=[7, 3, 5])
    hits = pd.DataFrame(dict(graze.ray_circle(0, 0, 1, 0, **table)))
    assert hits.t[:2].tolist() == [4, 7]
    assert hits.status[2] == graze.Status.INVALID


F32 = np.ones(2, np.float32)


@pytest.mark.parametrize(
    ("value", "beside", "real"),
    [
        (F32, 0.1, np.float32),
        (F32, 2**40, np.float32),
        (F32, True, np.float32),
        (F32, F32.astype(">f4"), np.float32),
        (np.float32(1), 1, np.float32),
        (pd.Series(F32), 1, np.float32),
        (F32, np.float64(1), np.float64),
        (F32, [1.0], np.float64),
        (F32, np.ones(2, np.int8), np.float64),
        (F32, np.ones(2), np.float64),
        (F32.astype(np.float16), 1, np.float64),
        (F32.astype(np.longdouble), 1, np.float64),
        (F32.astype(bool), 1, np.float64),
        (1, 1.0, np.float64),
    ],
)
def test_only_float32_stays_float32(value, beside, real):
    assert echo(value, beside).dtype == real


@pytest.mark.parametrize(
    "value",
    [
        2**53 + 1,
        -(2**53) - 1,
        10**400,
        np.int64(2**53 + 1),
        np.array([0, 2**63 - 1]),
        np.array([2**64 - 1], np.uint64),
        np.r_[np.full(20000, 2**60), -(2**60) - 1],
        [0.5, 2**53 + 1],
        [np.nan] * 99 + [2**53 + 1],
        [[np.nan], [np.int64(2**53 + 1)]],
        [np.array([0.5]), np.array([2**53 + 1])],
        [-1, 2**63 + 1],
        [2**70 + 1],
        pd.Series([2**53 + 1]),
        pd.Series([2**53 + 1, None], dtype="Int64"),
        pd.DataFrame({"a": [0.5], "b": [2**53 + 1]}),
    ],
    ids=lambda value: type(value).__name__,
)
def test_an_integer_that_float64_cannot_hold_is_refused(value):
    with pytest.raises(ValueError, match=r"^px has"):
        echo(value)


@pytest.mark.parametrize("number", [2**24 + 1, 2**128, 1e39])
def test_a_number_that_float32_cannot_hold_is_refused(number):
    with pytest.raises(ValueError, match=r"^cy has .* float32"):
        echo(F32, number)


@pytest.mark.parametrize(
    "value",
    [
        2**53,
        2**70,
        1e300,
        [2**70, 0.5],
        np.array([-(2**63), 2**62]),
        [Fraction(1, 2), Decimal("0.25")],
        range(3),
    ],
)
def test_numbers_that_fit_are_read_exactly(value):
    assert np.ravel(echo(value)).tolist() == np.ravel(np.array(value, object)).tolist()


MASKED = np.ma.array([1.0, 2.0], mask=[False, True])


class Variable:
    def __array__(self, dtype=None, copy=None):
        return MASKED


@pytest.mark.parametrize(
    "value",
    [
        MASKED,
        np.ma.masked,
        [MASKED, MASKED],
        [1.0, np.ma.masked],
        [deque([MASKED])],
        Variable(),
        [Variable()],
    ],
)
def test_a_masked_value_is_refused(value):
    with pytest.raises(ValueError, match=r"^px has masked"):
        echo(value)


def test_a_masked_array_with_nothing_masked_is_its_data():
    assert echo(MASKED[:1]).tolist() == [1]


@pytest.mark.parametrize(
    "value",
    [
        None,
        "1",
        b"1",
        1j,
        [1, None],
        np.array(["1"], object),
        np.timedelta64(1, "s"),
        {1},
        np.zeros(1, "f8,f8"),
        len,
    ],
)
def test_what_is_no_real_number_is_refused(value):
    with pytest.raises(TypeError, match=r"^px must"):
        echo(value)


def test_shapes_that_do_not_fit_are_named():
    with pytest.raises(ValueError, match=r"px has the shape \(2, 3\) and cy has \(2,\)"):
        echo(np.zeros((2, 3)), [1, 2])
    with pytest.raises(ValueError, match=r"^px is no array"):
        echo([[1], [1, 2]])
    with pytest.raises(ValueError, match="too many rows"):
        echo(np.broadcast_to(1.0, (2**40, 1)), np.broadcast_to(1, 2**40))


def test_out_takes_an_earlier_result():
    inputs = lines_and_circles(100)
    earlier = graze.line_circle(*inputs[::-1])
    t1 = earlier.t1
    assert graze.line_circle(*inputs, out=earlier) is earlier and earlier.t1 is t1
    assert_same(earlier, plainly(*inputs))


@pytest.mark.parametrize("layout", [np.array, unaligned, *LAYOUTS[3:6]])
def test_out_takes_arrays_in_any_layout(layout):
    inputs = [each.reshape(90, 100) for each in lines_and_circles(9000)]
    expected = plainly(*inputs)
    out = {name: layout(np.zeros_like(expected[name])) for name in ("status", "y2")}
    hits = graze.line_circle(*inputs, out=out, columns=["t1"])
    assert hits.y2 is out["y2"]
    assert_same(hits, {name: expected[name] for name in ("status", "t1", "y2")})


@pytest.mark.parametrize("written", [slice(0, -1), slice(1, None), slice(None, 0, -1)])
def test_out_may_overlap_an_input(written):
    shared, inputs = uniform(20001), lines_and_circles(20000)[1:]
    expected = plainly(shared[:-1], *inputs)
    hits = graze.line_circle(shared[:-1], *inputs, out={"t1": shared[written]}, columns=list(expected))
    assert_same(hits, expected)


SHARED = np.zeros(4)


@pytest.mark.parametrize(
    ("out", "error", "message"),
    [
        ({"t1": np.zeros(2)}, ValueError, r"out\['t1'\] must be float64 of shape \(3,\), not"),
        ({"t1": np.zeros((1, 3))}, ValueError, r"out\['t1'\] must"),
        ({"t1": np.zeros(3, np.float32)}, TypeError, r"out\['t1'\] must be float64"),
        ({"t1": np.zeros(3, np.dtype(float).newbyteorder())}, TypeError, r"out\['t1'\] must"),
        ({"status": np.zeros(3)}, TypeError, r"out\['status'\] must be uint8"),
        ({"t1": read_only(np.zeros(3))}, ValueError, "read-only"),
        ({"t1": np.lib.stride_tricks.as_strided(SHARED, (3,), (0,))}, ValueError, "broadcast view"),
        ({"t1": [0, 0, 0]}, TypeError, r"out\['t1'\] must be a NumPy array"),
        ({"t1": np.ma.zeros(3)}, TypeError, "no mask"),
        ({"t": np.zeros(3)}, ValueError, "out has 't'"),
        ({"t1": SHARED[:3], "t2": SHARED[1:]}, ValueError, r"out\['t1'\] and out\['t2'\] share"),
        (np.zeros(3), TypeError, "out must be"),
    ],
)
def test_a_bad_out_is_named(out, error, message):
    with pytest.raises(error, match=message):
        graze.line_circle(*lines_and_circles(3), out=out)


def test_contiguous_columns_are_not_copied():
    inputs = [*lines_and_circles(200_000, np.float32)[:6], 5]
    hits = graze.line_circle(*inputs)
    assert peak_bytes(lambda: graze.line_circle(*inputs, out=hits)) < 4000


@pytest.mark.parametrize("wrap", [pd.Series, np.ma.array, memoryview, lambda each: typed_array("d", each)])
def test_nor_are_those_of_other_classes_even_with_large_values(wrap):
    column = np.r_[np.inf, 1e300, np.ones(50_000)]
    hits, wrapped = graze.ray_circle(0, 0, 1, 0, 2, 0, 1, tmax=column), wrap(column)
    assert peak_bytes(lambda: graze.ray_circle(0, 0, 1, 0, 2, 0, 1, tmax=wrapped, out=hits)) < 20_000


@pytest.mark.parametrize("ignore", [[np.uint64(0), 1], np.array([np.int8(0), 1], object), pd.array([0, 1])])
def test_indices_are_integers_of_any_mix(ignore):
    assert graze.Scene([2, 5], 0, 1).cast(0, 0, 1, 0, ignore=ignore).index.tolist() == [1, 0]


def test_other_columns_are_never_expanded_whole():
    table = uniform((1000, 1000, 3))
    integers = np.broadcast_to(np.arange(1000) << 54, (1000, 1000))
    inputs = table[..., 0], table[:, :1, 1], integers, table[..., 1].T, np.ones((1000, 1000), np.int8), 0, 5
    out = {"t1": table[..., 2], "status": np.zeros((1000, 1000), np.uint8)}
    assert peak_bytes(lambda: graze.line_circle(*inputs, out=out)) < 400_000
    scene = graze.Scene(0, 0, 1)
    out = {"t": out["t1"], "status": out["status"]}
    assert peak_bytes(lambda: scene.cast(*inputs[:4], out=out)) < 400_000


def test_calls_leave_nothing_behind():
    column, written, scene = np.ones(3), np.ones(6)[::2], graze.Scene([0, 1], 0, 1)

    def calls():
        for _ in range(300):
            # Python keeps some thousands of the names that C code looks up.
            (getattr(sys, "_clear_internal_caches", None) or sys._clear_type_cache)()
            graze.line_circle(
                column, [1], 1, 0.5, written, 0, np.int8(1), out={"t1": written}, columns=["t2"]
            )
            graze.fit_point_point(column, 0, 2, 0, 5, all=True)
            scene.remove(scene.add_circles(column, 0, 1))
            scene.find_pairs()
            graze.fillet([[[0, 0], [1, 0], [1, 1]]], 0.5, return_sources=True)
            for keywords in {"r": [1, 2]}, {"r": 1, "out": {"t1": written, "t2": written}}, {"r": "1"}:
                try:
                    graze.line_circle(column, 0, 1, 0, 0, 0, **keywords)
                except (TypeError, ValueError):
                    continue

    calls()
    counts = [sys.getrefcount(each) for each in (column, written, column.dtype)]
    assert peak_bytes(calls) < 30_000
    assert [sys.getrefcount(each) for each in (column, written, column.dtype)] == counts
