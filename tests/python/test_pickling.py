import copy
import pickle
from pathlib import Path

import numpy as np
import pytest

import graze
from support import assert_same, uniform


def assert_same_scene(scene, expected):
    """Also in the indices that they give out next, which uses them up."""
    assert_same(scene.get_circles(), expected.get_circles())
    assert_same(scene.get_edges(), expected.get_edges())
    rays = uniform((4, 200))
    assert_same(scene.cast(*rays, mask=5), expected.cast(*rays, mask=5))
    assert_same(scene.find_pairs(), expected.find_pairs())
    assert np.array_equal(scene.add_circles(np.zeros(300), 0, 1), expected.add_circles(np.zeros(300), 0, 1))


@pytest.mark.parametrize("seed", range(40))
def test_a_scene_keeps_its_indices_holes_and_filters(seed):
    random = np.random.default_rng(seed)
    scene = graze.Scene(dtype=[np.float32, np.float64][seed % 2])
    for _ in range(seed // 4):
        count = random.integers(40)
        filters = {
            name: random.integers(8, size=count) for name in ("layers", "mask") if random.random() < 0.3
        }
        if random.random() < 0.7:
            scene.add_circles(*random.uniform(0, 9, (3, count)), **filters)
        scene.add_edges(*random.uniform(-9, 9, (5, count)), **filters)
        taken = np.r_[scene.get_circles().index, scene.get_edges().index]
        scene.remove(taken[random.random(len(taken)) < random.random()])
    assert_same_scene(pickle.loads(pickle.dumps(scene, seed % 6)), scene)


def scene_of_the_stored_pickle():
    scene = graze.Scene(np.float32([1, 2, 3]), 0.1, 0.75, layers=[1, 2, 4])
    scene.add_edges([4, 5, 6], -1, 4, 1, [0, 0.5, -1], mask=[7, 6, 5])
    scene.add_circles(-3, 0, 2, mask=1)
    scene.remove([1, 4])
    return scene


def test_version_1_can_still_be_read():
    stored = Path(__file__).with_name("scene-version-1.pickle").read_bytes()
    assert_same_scene(pickle.loads(stored), scene_of_the_stored_pickle())


def test_a_pickle_holds_the_members_and_no_tree():
    assert len(pickle.dumps(graze.Scene(*uniform((3, 10000), 0, 1)))) < 10000 * (3 * 8 + 4) + 500


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda state: state.update(version=2), "format version 2"),
        (lambda state: state.pop("dtype"), "damaged"),
        (lambda state: state.update(attributes=3), "damaged"),
        (lambda state: state["edges"].pop("sx"), "damaged"),
        (lambda state: state["circles"].update(r=bytes(4)), "damaged"),
        (lambda state: state["circles"].update(r=np.array([1, 1, -1], "<f4").tobytes()), "damaged"),
        (lambda state: state["edges"].update(index=np.array([5, 3], "<u4").tobytes()), "damaged"),
        (lambda state: state["edges"].update(index=np.array([2, 5], "<u4").tobytes()), "damaged"),
    ],
)
def test_a_later_or_damaged_pickle_is_refused(damage, message):
    state = scene_of_the_stored_pickle().__getstate__()
    damage(state)
    scene = graze.Scene(7, 0, 1)
    with pytest.raises(ValueError, match=message):
        scene.__setstate__(state)
    assert scene.get_circles().cx.tolist() == [7]


def test_a_scene_outlives_a_second_init_that_fails():
    scene = graze.Scene(7, 0, 1)
    with pytest.raises(ValueError, match="r is negative"):
        scene.__init__(0, 0, -1)
    assert scene.get_circles().cx.tolist() == [7]


class Room(graze.Scene):
    def __init__(self, name):
        super().__init__()
        self.names = [name]

    def add_edges(self, name, *edges):
        self.names.append(name)
        return super().add_edges(*edges)


def test_a_subclass_is_loaded_without_its_own_methods():
    room = Room("hall")
    room.add_edges("door", 0, 0, 1, 1)
    loaded = pickle.loads(pickle.dumps(room))
    assert (type(loaded), loaded.names) == (Room, ["hall", "door"])
    assert_same_scene(loaded, room)


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy])
def test_a_copy_is_a_scene_of_its_own(duplicate):
    scene = graze.Scene(0, 0, 1)
    scene.label = "room"
    other = duplicate(scene)
    other.remove(0)
    assert (len(scene), len(other), other.label) == (1, 0, "room")


def test_results_and_statuses_can_be_pickled():
    scene = scene_of_the_stored_pickle()
    for result in (
        graze.line_circle(-8, 3, 1, 0, 0, 0, 5),
        graze.fit_point_point(0, 0, [1, 2], 0, 5, all=True),
        scene.cast(0, 0, [1, -1], 0, columns=["t"]),
        scene.find_pairs(),
        graze.measure([[[0, 0], [1, 1]]]),
    ):
        loaded = pickle.loads(pickle.dumps(result))
        assert type(loaded) is type(result)
        assert_same(loaded, result)
    assert pickle.loads(pickle.dumps(graze.Status.TWO)) is graze.Status.TWO
