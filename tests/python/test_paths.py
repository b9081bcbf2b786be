"""Paths, held against figures that can be worked out by hand."""

from math import pi, tan

import numpy as np
import pytest
import shapely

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


def test_a_fillet_takes_a_least_angle_and_a_reach():
    bent = [[0, 0], [10, 0], [20, 1], [20, 11]]
    _, [radii] = graze.fillet([bent], 1, min_angle=0.2, return_radii=True)
    assert radii == pytest.approx([np.nan, np.nan, 1, np.nan], nan_ok=True)
    _, [radii] = graze.fillet([SQUARE], 2, reach=0.1, return_radii=True)
    assert radii[:4] == pytest.approx(0.1 / (2**0.5 - 1))


@pytest.mark.parametrize("join_style", ["round", "mitre", "bevel"])
@pytest.mark.parametrize("cap_style", ["round", "flat", "square"])
@pytest.mark.parametrize("mitre_limit", [{}, {"mitre_limit": 1.5}])
def test_the_styles_are_those_of_shapely(join_style, cap_style, mitre_limit):
    style = {"join_style": join_style, "cap_style": cap_style, **mitre_limit}
    zigzag = [[0, 0], [20, 0], [0, 6], [0, 12], [9, 15]]
    [outline] = graze.flatten(graze.offset([zigzag], 0.5, **style), 1e-6)
    expected = shapely.LineString(zigzag).buffer(0.5, quad_segs=500, **style)
    assert shapely.Polygon(outline[:, :2]).symmetric_difference(expected).area < 1e-4


def test_one_side_of_an_open_path_stays_open():
    [left] = graze.offset([SQUARE[:4]], 0.5, side="left")
    assert left.tolist() == [[0, 0.5, 0], [3.5, 0.5, 0], [3.5, 3.5, 0], [0, 3.5, 0]]
    [right] = graze.offset([SQUARE[:3]], 1, side="right", join_style="mitre")
    assert right.tolist() == [[0, -1, 0], [5, -1, 0], [5, 4, 0]]


def test_arcs_are_flattened_and_fitted_again():
    [lines] = graze.flatten([CIRCLE], 1e-6)
    assert not lines[:, 2].any() and np.hypot(*lines.T[:2]) == pytest.approx(1)
    assert 0.99e-6 < 1 - np.cos(pi / (len(lines) - 1)) <= 1e-6
    arcs, square = graze.fit_arcs([lines, SQUARE], 1e-4)
    assert len(arcs) <= 5 and len(square) == 5
    assert areas([arcs, square]) == pytest.approx([pi, 16], rel=1e-4)


def test_each_edge_names_the_edge_or_corner_that_it_comes_from():
    paths = [[], SQUARE + 10, SQUARE[:3]]
    rounded, radii, sources = graze.fillet(paths, 1, return_radii=True, return_sources=True)
    assert [len(each.edge) for each in sources] == [0, 8, 3] and len(radii) == len(rounded) == 3
    assert np.array(list(dict(sources[2]).values())).tolist() == [[2, 2, 2], [0, 1, 1], [0, 1, 0]]
    [grown], [own] = graze.offset(paths[:2], 1, return_sources=True)
    assert own.is_corner.tolist() == (grown[:-1, 2] != 0).tolist() and set(own.path) == {1}
    assert np.hypot(*(grown[:-1, :2] - paths[1][own.edge]).T) == pytest.approx(1)
    _, [own] = graze.flatten([CIRCLE], 0.1, return_sources=True)
    assert own.edge.tolist() == [0] * 4 + [1] * 4 and not own.is_corner.any()
    _, [own] = graze.fit_arcs([[[0, 0], [1, 0], [2, 0], [2, 2]]], 0.1, return_sources=True)
    assert own.edge.tolist() == [0, 2]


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
        (lambda: graze.offset([SQUARE], 1, join_style="miter"), ValueError, "join_style must .*'mitre'"),
        (lambda: graze.offset([SQUARE], 1, cap_style=SQUARE), ValueError, "cap_style must"),
        (lambda: graze.offset([SQUARE], 1, side="up"), ValueError, "side must"),
        (lambda: graze.offset([SQUARE], 1, mitre_limit=0), ValueError, "mitre_limit must be 1 or more"),
        (lambda: graze.offset([SQUARE], 1, return_sources="no"), TypeError, "return_sources must"),
        (lambda: graze.flatten([CIRCLE], 0), ValueError, "within must be more than 0"),
        (lambda: graze.flatten([CIRCLE], 1e-20), ValueError, "allow a larger distance"),
        (lambda: graze.fit_arcs([CIRCLE], np.inf), ValueError, "within must"),
        (lambda: graze.fillet([SQUARE], 1, min_angle=30), ValueError, "min_angle must be from 0 to 3.14"),
        (lambda: graze.fillet([SQUARE], 1, reach=-1), ValueError, "reach must"),
        (lambda: graze.fillet([SQUARE], -1), ValueError, "radius must"),
        (lambda: graze.fillet([SQUARE], [1] * 5), ValueError, "radius must have an item for each of 1 paths"),
        (lambda: graze.fillet([SQUARE], [[1, 2]]), ValueError, r"radius\[0\] must be one number or 5"),
    ],
)
def test_misuse_is_named(misuse, error, message):
    with pytest.raises(error, match=message):
        misuse()
