"""Paths, held against figures that can be worked out by hand."""

from math import pi, tan

import numpy as np
import pytest

import graze

SQUARE = np.array([[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]])
CIRCLE = np.array([[1, 0, 1], [-1, 0, 1], [1, 0, 0]])


def areas(paths):
    return sorted(graze.measure(paths).area)


def test_paths_of_any_kind_are_measured():
    last_bulge_ignored = [[0, 0, 0], [3, 4, np.nan]]
    measures = graze.measure(iter([SQUARE[::-1], [], CIRCLE.astype(np.float32), last_bulge_ignored]))
    assert measures.length == pytest.approx([16, 0, 2 * pi, 5])
    assert measures.area == pytest.approx([-16, 0, pi, 0])


def test_an_offset_grows_and_shrinks_a_region_with_a_hole():
    plate = [SQUARE, CIRCLE + np.array([2, 2, 0])]
    grown = graze.offset(plate, 0.25)
    assert type(grown) is list and all(path.shape[1:] == (3,) and path.dtype == np.float64 for path in grown)
    assert areas(grown) == pytest.approx([-pi * 0.75**2, 20 + pi / 16])
    assert areas(graze.offset(plate, -0.25, backend="reference")) == pytest.approx([-pi * 1.25**2, 3.5**2])
    assert graze.offset(plate, -3) == []


def test_many_paths_are_offset():
    squares = SQUARE + 10 * np.arange(200)[:, None, None]
    assert areas(graze.offset(squares, -1)) == pytest.approx([4] * 200)


def test_a_fillet_has_one_radius_or_one_for_each_path_or_point():
    [corner] = graze.fillet([SQUARE[:3]], 1)
    assert corner == pytest.approx(np.array([[0, 0, 0], [3, 0, tan(pi / 8)], [4, 1, 0], [4, 4, 0]]))
    rounded, radii = graze.fillet([SQUARE, SQUARE[:3], SQUARE], [0.5, 9, [1, 0, 2, 0, 0]], return_radii=True)
    assert radii[1] == pytest.approx([np.nan, 4, np.nan], nan_ok=True)
    assert radii[2][:4].tolist() == [1, 0, 2, 0]
    assert graze.measure(rounded).area[::2] == pytest.approx(16 - (1 - pi / 4) * np.array([1, 5]))


def test_crossings_count_edges_within_their_paths():
    found = graze.find_crossings([CIRCLE + np.array([20, 0, 0]), SQUARE, SQUARE + 2])
    rows = np.transpose(list(dict(found).values())).tolist()
    assert list(found.keys()) == ["path1", "edge1", "path2", "edge2", "status", "x", "y"]
    assert rows == [[1, 1, 2, 0, graze.Status.ONE, 4, 2], [1, 2, 2, 3, graze.Status.ONE, 2, 4]]


def test_more_crossings_than_points_are_all_found():
    across = [[[-1, k], [100, k]] for k in range(100)]
    found = graze.find_crossings([*across, *np.flip(across, axis=2)])
    rows = np.indices((100, 100)).reshape(2, -1)
    assert np.array_equal([found.path1, found.path2 - 100], rows)
    assert np.abs([found.y, found.x] - rows).max() < 32 * 2**-53 * 100  # The accuracy bound.


def test_no_paths_give_no_answers():
    assert graze.offset([], 1) == graze.fillet([], 1) == graze.fillet([], []) == []
    assert graze.find_crossings([]).x.shape == graze.measure([]).area.shape == (0,)


@pytest.mark.parametrize(
    ("misuse", "error", "message"),
    [
        (lambda: graze.offset(SQUARE, 1), ValueError, r"paths\[0\] must .* a single path goes in a list"),
        (lambda: graze.offset([SQUARE, SQUARE.T], 1), ValueError, r"paths\[1\] must have the shape"),
        (lambda: graze.offset(None, 1), TypeError, "paths must"),
        (lambda: graze.offset(np.array(1), 1), TypeError, "paths must"),
        (lambda: graze.offset({"a": SQUARE}, 1), TypeError, "paths must"),
        (lambda: graze.fillet([SQUARE], {0: 1}), TypeError, "radius must"),
        (lambda: graze.fillet([SQUARE], b"1"), TypeError, "radius must"),
        (lambda: graze.fillet([SQUARE] * 2, {2, 1}), TypeError, "radius must"),
        (lambda: graze.measure([SQUARE, [], [[0, 0], [np.inf, 0]]]), ValueError, r"paths\[2\] .* in row 1"),
        (lambda: graze.measure([SQUARE + 2**53 + 1]), ValueError, r"paths\[0\] has the integer"),
        (lambda: graze.measure([np.ma.masked_equal(SQUARE, 4)]), ValueError, r"paths\[0\] has masked"),
        (lambda: graze.offset([SQUARE], np.nan), ValueError, "distance must"),
        (lambda: graze.offset([SQUARE], [1, 2]), ValueError, "distance must"),
        (lambda: graze.offset([SQUARE], "1"), TypeError, "distance must"),
        (lambda: graze.offset([SQUARE], 1, backend="none"), ValueError, "backend must"),
        (lambda: graze.offset([SQUARE * 4e307], 1e308), OverflowError, "too large"),
        (lambda: graze.fillet([SQUARE], -1), ValueError, "radius must"),
        (lambda: graze.fillet([SQUARE], [1] * 5), ValueError, "radius must have an item for each of 1 paths"),
        (lambda: graze.fillet([SQUARE], [[1, 2]]), ValueError, r"radius\[0\] must be one number or 5"),
    ],
)
def test_misuse_is_named(misuse, error, message):
    with pytest.raises(error, match=message):
        misuse()
