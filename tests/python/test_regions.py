"""Regions, held against Shapely and against figures that can be worked out by hand."""

import pickle
import threading
import time
from math import pi

import numpy as np
import pytest
import shapely

import graze
from support import uniform

SQUARE = np.array([[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]])
BOOLEANS = ["union", "intersection", "difference", "symmetric_difference"]


def circle(x, y, r):
    return np.array([[x + r, y, 1], [x - r, y, 1], [x + r, y, 0]])


def star(seed):
    """A simple polygon round the origin."""
    angle = np.linspace(0, 2 * pi, 30, endpoint=False) + seed
    points = uniform((30, 1), 2, 10, seed) * np.c_[np.cos(angle), np.sin(angle)]
    return np.r_[points, points[:1]]


def area(paths):
    return graze.measure(paths).area.sum()


@pytest.mark.parametrize("name", BOOLEANS)
@pytest.mark.parametrize("seed", range(5))
def test_booleans_agree_with_shapely(name, seed):
    a, b, probes = star(seed), star(seed + 10), uniform((2, 2000))
    made, expected = getattr(graze, name)([a], [b]), getattr(shapely, name)(*map(shapely.Polygon, (a, b)))
    assert area(made) == pytest.approx(expected.area)
    assert graze.measure(made).length.sum() == pytest.approx(expected.length)
    assert np.array_equal(graze.contains(made, *probes), shapely.contains_xy(expected, *probes))


def test_arcs_stay_arcs_and_shared_sides_vanish():
    [bitten] = graze.difference([SQUARE], [circle(4, 4, 2)])
    assert len(bitten) == 6 and area([bitten]) == pytest.approx(16 - pi)
    assert graze.measure(graze.union([SQUARE], [SQUARE + np.array([4, 0])])).length.tolist() == [24]


def test_the_fill_rule_says_what_an_overlap_is():
    pair = [SQUARE, SQUARE + 2]
    assert (area(graze.union(pair, [])), area(graze.union(pair, [], fill="nonzero"))) == (24, 28)
    assert graze.contains(pair, 3, 3, fill="nonzero") and not graze.contains(pair, 3, 3)
    assert len(graze.clip([[[-1, 3], [9, 3]]], pair, fill="nonzero")) == 1


def test_welding_joins_overlaps_and_keeps_holes():
    welded = graze.weld([SQUARE, SQUARE[::-1] + 2, circle(1, 1, 0.5), SQUARE[:3] + 20])
    assert sorted(graze.measure(welded).area) == pytest.approx([-pi / 4, 28])


@pytest.mark.parametrize(("inside", "name"), [(True, "intersection"), (False, "difference")])
def test_clipping_agrees_with_shapely(inside, name):
    hatch = [[[-11, y], [11, y + 1]] for y in range(-9, 9)]
    expected = getattr(shapely, name)(shapely.MultiLineString(hatch), shapely.Polygon(star(0)))
    parts = graze.clip(hatch, [star(0)], inside)
    assert sorted(graze.measure(parts).length) == pytest.approx(sorted(shapely.length(expected.geoms)))
    assert all(part[0, 0] < part[-1, 0] for part in parts)


def test_the_sources_of_a_second_input_follow_those_of_the_first():
    a, b = [SQUARE + 20, SQUARE], [SQUARE + 2]
    [part], [sources] = graze.intersection(a, b, return_sources=True)
    assert sorted(zip(sources.path, sources.edge, strict=True)) == [(1, 1), (1, 2), (2, 0), (2, 3)]
    for row, (path, edge) in enumerate(zip(sources.path, sources.edge, strict=True)):
        assert shapely.LineString((a + b)[path][edge:][:2]).covers(shapely.LineString(part[row:, :2][:2]))
    _, sources = graze.clip([[[9, 9], [8, 8]], [[-2, 1], [-1, 1], [9, 1]]], [SQUARE], return_sources=True)
    assert [(each.path.tolist(), each.edge.tolist()) for each in sources] == [([1], [1])]


def test_points_broadcast_and_the_outline_is_not_in():
    disc, x = [circle(0, 0, 5)], [np.nextafter(3, 0), 3, np.nextafter(3, 4), np.nan]
    found = graze.contains(disc, x, [[4], [0]])
    assert found.dtype == bool and found.tolist() == [[True, False, False, False], [True, True, True, False]]
    statuses = graze.contains(disc, x, 4, status=True)
    assert [graze.Status(each).name for each in statuses] == ["INSIDE", "ON", "OUTSIDE", "INVALID"]
    assert graze.contains(disc, np.float32(1), 1) is np.True_
    assert graze.contains(disc, [], 0).shape == (0,)


def test_nesting_names_the_outline_that_directly_holds_each():
    paths = [circle(2, 2, 0.5), SQUARE, circle(2, 2, 1), SQUARE + 9, [[1, 1], [2, 2]]]
    assert graze.nesting(paths).tolist() == [2, -1, 1, -1, -1]


def test_no_paths_bound_nothing():
    assert graze.union([], []) == graze.weld([]) == graze.clip([SQUARE], []) == []
    assert graze.weld([], return_sources=True) == ([], [])
    assert not graze.contains([], 0, 0) and graze.nesting([]).shape == (0,)


@pytest.mark.parametrize("name", BOOLEANS)
def test_a_boolean_can_be_sent_to_another_process(name):
    assert pickle.loads(pickle.dumps(getattr(graze, name))) is getattr(graze, name)


def test_other_threads_run_meanwhile():
    scribble = uniform((1200, 2))
    worker = threading.Thread(target=graze.union, args=([np.r_[scribble, scribble[:1]]], []))
    times = [time.perf_counter()]
    worker.start()
    while worker.is_alive():
        time.sleep(0.001)
        times.append(time.perf_counter())
    assert len(times) > 10


SCRIBBLE = uniform((9000, 2))[[*range(9000), 0]]


@pytest.mark.parametrize(
    ("misuse", "error", "message"),
    [
        (lambda: graze.union([SQUARE], SQUARE), ValueError, r"b\[0\] must .* a single path goes in a list"),
        (lambda: graze.union(None, [SQUARE]), TypeError, "a must be a list"),
        (lambda: graze.union([SQUARE], [], fill="odd"), ValueError, "fill must .*'evenodd', 'nonzero'"),
        (lambda: graze.union([SCRIBBLE], []), ValueError, "over a million places"),
        (lambda: graze.clip([SQUARE], [SQUARE * np.nan]), ValueError, r"region\[0\] has a NaN"),
        (lambda: graze.clip([SQUARE], [SQUARE], "outside"), TypeError, "inside must be True or False"),
        (lambda: graze.contains([SQUARE], [1, 2], [1, 2, 3]), ValueError, r"x has the shape \(2,\) and y"),
        (lambda: graze.contains([SQUARE], 1, "1"), TypeError, "y must"),
        (lambda: graze.contains([SQUARE], 2**53 + 1, 0), ValueError, "x has the integer"),
    ],
)
def test_misuse_is_named(misuse, error, message):
    with pytest.raises(error, match=message):
        misuse()
