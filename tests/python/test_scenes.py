"""Scenes, held against the command and against scenes that were made afresh."""

import numpy as np
import pytest

import graze
from support import as_csv, assert_same, command, from_csv, uniform

ALL = 0xFFFFFFFF


def table(count, real, seed, **ranges):
    random = np.random.default_rng(seed)
    return {
        name: random.integers(span, size=count)
        if type(span) is int
        else random.uniform(*span, count).astype(real)
        for name, span in ranges.items()
    }


class World:
    """The same members as a scene, and as the command's files."""

    def __init__(self, real, folder):
        self.real, self.folder, self.span = real, folder, (0, 30)
        self.circles = self.table(200, cx=self.span, cy=self.span, r=(0, 1), layers=8, mask=8)
        edges = self.table(20, **dict.fromkeys(["sx", "sy", "ex", "ey"], self.span), bulge=(-1, 1), layers=8)
        self.scene = graze.Scene(**self.circles)
        self.scene.add_edges(**edges)
        (folder / "circles.csv").write_text(as_csv(self.circles))
        (folder / "edges.csv").write_text(as_csv(edges))

    def table(self, count, **ranges):
        return table(count, self.real, count, **ranges)

    def ask(self, verb, rows, *flags):
        words = [verb, *["-"] * bool(rows), self.folder / "circles.csv", "--edges", self.folder / "edges.csv"]
        words += ["--filter", "--precision", f"f{np.finfo(self.real).bits}", *flags]
        return from_csv(command(*words, text=as_csv(rows) if rows else ""), self.real)

    def rays(self, **more):
        return self.table(3000, ox=self.span, oy=self.span, dx=(-1, 1), dy=(-1, 1), **more)


@pytest.fixture(params=[np.float32, np.float64])
def world(request, tmp_path):
    return World(request.param, tmp_path)


@pytest.mark.parametrize("more", [{}, {"tmax": (0, 9), "radius": (0, 1), "ignore": 220, "mask": 8}])
@pytest.mark.parametrize("skip_leaving", [False, True])
def test_casts_are_the_commands(world, more, skip_leaving):
    rays, flags = world.rays(**more), ["--skip-leaving"] * skip_leaving
    first, every = world.ask("cast", rays, *flags), world.ask("cast", rays, "--all", *flags)
    rays |= {"skip_leaving": skip_leaving, "threads": 2}
    assert_same(world.scene.cast(**rays), first)
    assert_same(world.scene.cast_any(**rays), {"status": (first["status"] != 0).astype(np.uint8)})
    assert_same(
        world.scene.cast_all(**rays), {name: each[every["status"] != 0] for name, each in every.items()}
    )


def test_pairs_are_the_commands(world):
    columns = "--columns", "i,j,status,depth,x,y,nx,ny"
    assert_same(world.scene.find_pairs(), world.ask("pairs", None, *columns))
    others = world.table(500, cx=world.span, cy=world.span, r=(0, 5))
    assert_same(world.scene.find_pairs_with(**others), world.ask("pairs", others, *columns))


def test_nearest_members_are_the_commands(world):
    points = world.table(300, px=world.span, py=world.span, max_distance=(0, 3), ignore=220, mask=8)
    expected = world.ask("nearest", points, "--k", 3, "--columns", "status,index,distance,x,y")
    found = dict(world.scene.nearest(**points, k=3))
    is_listed = (found["status"] != 0) | [True, False, False]
    assert np.array_equal(is_listed.nonzero()[0], expected.pop("row"))
    assert_same({name: each[is_listed] for name, each in found.items()}, expected)
    assert_same(world.scene.nearest(**points), {name: each[:, 0] for name, each in found.items()})


@pytest.mark.parametrize("k", [0, 1, 5, 300])
def test_nearest_has_a_last_axis_of_k_also_in_a_strided_out(k):
    scene, px = graze.Scene(np.arange(400), 0, 0), -np.arange(1200).reshape(3, 400)
    out = {"distance": np.zeros((k, 400, 3)).T}
    found = scene.nearest(px, 0, k, out=out)
    assert np.array_equal(out["distance"], np.arange(k) - px[..., None])
    assert np.array_equal(found.index, np.broadcast_to(np.arange(k), (3, 400, k)))


def test_more_pairs_than_were_expected_are_all_found():
    pairs = graze.Scene(np.zeros(100), 0, 1).find_pairs(columns=iter(["depth"]))
    assert list(pairs.keys()) == ["i", "j", "depth"]
    assert np.array_equal([pairs.i, pairs.j], np.triu_indices(100, 1))


def test_a_large_scene_finds_its_pairs_and_reports_errors_from_its_thread():
    scene = graze.Scene(np.arange(30000), 0, 0.5)
    assert np.array_equal(scene.find_pairs().j, np.arange(1, 30000))
    with pytest.raises(ValueError, match="columns has 't'"):
        scene.find_pairs(columns=["t"])


def test_rays_broadcast_and_can_bounce_in_place():
    scene = graze.Scene(*uniform((2, 50)), 1)
    dx, dy = uniform((40, 1), seed=1), uniform(300, seed=2)
    hits = scene.cast(0, 11, dx, dy, ignore=3)
    flat = scene.cast(*(np.array(each).ravel() for each in np.broadcast_arrays(0.0, 11.0, dx, dy)), ignore=3)
    assert_same(hits, {name: each.reshape(40, 300) for name, each in dict(flat).items()})
    expected = scene.cast(hits.x, hits.y, hits.nx, hits.ny, ignore=hits.index)
    assert_same(scene.cast(hits.x, hits.y, hits.nx, hits.ny, ignore=hits.index, out=hits), expected)


def members(result):
    return np.transpose(list(dict(result).values())).tolist()


@pytest.mark.parametrize("real", [np.float32, np.float64])
def test_every_change_shows_in_the_members(real):
    scene = graze.Scene([1, 2, 3], 0, 0.25, dtype=real)
    assert scene.add_edges([5, 6], -1, [7, 8], 1, [0, 0.5], layers=[1, 2], mask=3).tolist() == [3, 4]
    scene.remove([1, 3])
    assert scene.add_circles([[7], [8], [9]], 0, 1, mask=4).tolist() == [[1], [3], [5]]
    scene.remove(5)
    scene.refit([10, 11, 12, 13], 1, 2)
    scene.move_circles([3, 0], [23, 20], 3, 4)
    scene.move_edges(4, 1, 2, 3, 4, -1)
    scene.set_filters(2, layers=5, mask=6)
    circles = [[0, 20, 3, 4, ALL, ALL], [1, 11, 1, 2, ALL, 4], [2, 12, 1, 2, 5, 6], [3, 23, 3, 4, ALL, 4]]
    assert members(scene.get_circles()) == circles
    assert members(scene.get_edges()) == [[4, 1, 2, 3, 4, -1, 2, 3]]
    assert (len(scene), scene.circle_count, scene.edge_count, scene.dtype) == (5, 4, 1, real)
    assert scene.cast(30, 3, -1, 0).t == 3


def test_an_empty_scene_has_empty_answers():
    scene = graze.Scene()
    scene.remove([])
    assert repr(scene) == "<graze.Scene of 0 circles and 0 edges, in float64>"
    assert scene.cast(0, 0, 1, 0).index == scene.nearest(0, 0).index == graze.NO_INDEX
    assert (
        scene.find_pairs().i.shape
        == scene.cast_all([], 0, 1, 0).t.shape
        == scene.get_edges().sx.shape
        == (0,)
    )


def test_a_scene_keeps_its_type():
    scene = graze.Scene(np.float32([5]), 0, 1)
    assert scene.cast(np.zeros(2), 0, 1, 0).t.dtype == np.float32
    assert graze.Scene([5], 0, 1).cast(np.float32(0), 0, 1, 0).t.dtype == np.float64
    with pytest.raises(ValueError, match=r"^ox has the integer 16777217, which float32"):
        scene.cast(np.array([2**24 + 1]), 0, 1, 0)


@pytest.mark.parametrize(
    ("misuse", "error", "message"),
    [
        (lambda s: s.add_circles([0, 1], 0, [1, -1]), ValueError, "r is negative in row 1"),
        (lambda s: s.add_circles(0, [0, np.nan], 1), ValueError, "cy is not finite in row 1"),
        (lambda s: s.add_edges(0, 0, 1, 1, np.inf), ValueError, "bulge is not finite in row 0"),
        (lambda s: s.find_pairs_with(0, 0, [1] * 999 + [-1]), ValueError, "r is negative in row 999"),
        (lambda s: s.remove([0, 9]), ValueError, "index is 9 in row 1"),
        (lambda s: s.remove([0, 0]), ValueError, "index is 0 in row 1"),
        (lambda s: s.move_edges(0, 0, 0, 1, 1), ValueError, "index is 0 in row 0"),
        (lambda s: s.remove(-1), ValueError, "index must be from 0"),
        (lambda s: s.remove(2**32), ValueError, "index must be from 0"),
        (lambda s: s.remove(np.arange(-1, 99)), ValueError, "index must be from 0"),
        (lambda s: s.remove(np.arange(99) << 32), ValueError, "index must be from 0"),
        (lambda s: s.remove([2**70]), ValueError, "index must be from 0"),
        (lambda s: s.remove([True, False]), TypeError, "index must hold integers"),
        (lambda s: s.remove(0.5), TypeError, "index must hold integers"),
        (lambda s: s.remove(None), TypeError, "index must"),
        (lambda s: s.remove(np.ma.array([0], mask=True)), ValueError, "index has masked"),
        (lambda s: s.refit([1, 2, 3], 0, 1), ValueError, "cx, cy and r must have a row for each"),
        (lambda s: s.cast(0, 0, 1, 0, mask=-2), ValueError, "mask must be from 0"),
        (lambda s: s.cast(0, 0, 1, 0, skip_leaving=np.ones(2)), TypeError, "skip_leaving must"),
        (lambda s: s.nearest(0, 0, -1), ValueError, "k must"),
        (lambda s: graze.Scene([1]), TypeError, "cy must"),
        (lambda s: graze.Scene(dtype=int), TypeError, "dtype must"),
        (lambda s: graze.Scene(dtype="real"), TypeError, "dtype must"),
    ],
)
def test_misuse_is_named_and_changes_nothing(misuse, error, message):
    scene = graze.Scene([1, 2], 0, 1)
    before = scene.get_circles()
    with pytest.raises(error, match=message):
        misuse(scene)
    assert_same(scene.get_circles(), before)
    assert scene.add_edges(0, 0, 1, 1) == 2
