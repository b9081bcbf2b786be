"""The GIL, Ctrl-C, and threads that get in each other's way."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import graze
from support import assert_same, lines_and_circles, uniform

# Left alone, each of these takes minutes.
LONG_CALLS = {
    "query": "graze.edge_edge(0, 0, endless, 1, 1, 0, 0, 1, bulge1=1, columns=[], backend='reference')",
    "all": "graze.fit_circle_circle(0, 0, 1, 99, 0, 1, endless, all=True, columns=[], backend='reference')",
    "cast": "heap.cast(-5, 0, endless, 0, columns=[], threads=2)",
    "cast_all": "heap.cast_all(-5, 1.000000000000001, endless, 0, columns=[])",
    "find_pairs": "heap.find_pairs(threads=2)",
    "find_crossings": "graze.find_crossings([np.random.default_rng(0).random((100_000, 2))])",
}
PREPARE = """
import graze, numpy as np, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
endless, heap = np.broadcast_to(1.0, 10**9), graze.Scene(np.zeros(200_000), 0, 1)
"""


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_a_long_call(name):
    script = f"""{PREPARE}
threading.Timer(0.2, print, ["running"], {{"flush": True}}).start()  # It needs the GIL.
try:
    {LONG_CALLS[name]}
except KeyboardInterrupt:
    print("stopped", heap.nearest(3, 0).distance)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as child:
        watchdog = threading.Timer(30, child.kill)
        watchdog.start()
        assert child.stdout.readline() == "running\n"
        start = time.monotonic()
        child.send_signal(signal.SIGINT)
        assert child.stdout.read() == "stopped 2.0\n"
        assert child.wait() == 0
        watchdog.cancel()
        assert time.monotonic() - start < 5


def test_ctrl_c_does_not_wait_for_many_slow_rows():
    k = 200_000
    scene, status = graze.Scene(*uniform((2, k)), 0), np.zeros((64, k), np.uint8)
    usual = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
        scene.nearest(np.zeros(64), 0, k, out={"status": status})
    signal.signal(signal.SIGVTALRM, usual)
    assert not status[-1].any()


@pytest.fixture
def only_willing_switches():
    """Another thread then runs only while this one has let the GIL go."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    yield
    sys.setswitchinterval(usual)


def meanwhile(call, other):
    """What `other` returns or raises on this thread, while another is inside `call`."""
    ran = threading.Event()

    def repeat():
        for _ in range(100):
            call()
            if ran.is_set():
                return True
        return False

    with ThreadPoolExecutor(1) as pool:
        held_on = pool.submit(repeat)
        try:
            return other()
        finally:
            ran.set()
            assert held_on.result(), "the GIL was never released"


@pytest.mark.usefixtures("only_willing_switches")
def test_a_change_during_a_cast_is_refused_and_a_query_is_not():
    scene, rays = graze.Scene(*uniform((2, 1000)), 0.1), list(uniform((4, 200_000)))
    hits = scene.cast(*rays)
    with pytest.raises(RuntimeError, match="cannot be changed while a query"):
        meanwhile(lambda: scene.cast(*rays, out=hits), lambda: scene.remove(np.uint32([0])))
    assert_same(meanwhile(lambda: scene.cast(*rays), lambda: scene.cast(*rays)), hits)
    scene.remove(0)


@pytest.mark.usefixtures("only_willing_switches")
def test_a_query_during_a_change_is_refused():
    circles = list(uniform((3, 200_000), 0, 1))
    scene = graze.Scene(*circles)
    with pytest.raises(RuntimeError, match="while another thread changes it"):
        meanwhile(lambda: scene.refit(*circles), lambda: scene.cast(0, 0, 1, 0))


@pytest.mark.usefixtures("only_willing_switches")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_that_is_forked_during_a_cast_can_change_the_scene():
    scene, rays = graze.Scene(*uniform((2, 1000)), 0.1), list(uniform((4, 200_000)))
    hits = scene.cast(*rays)
    child = multiprocessing.get_context("fork").Process(target=scene.remove, args=[0])
    meanwhile(lambda: scene.cast(*rays, out=hits), child.start)
    child.join()
    assert child.exitcode == 0


@pytest.mark.usefixtures("only_willing_switches")
@pytest.mark.filterwarnings("ignore:.*dtype:DeprecationWarning")
@pytest.mark.parametrize("step", [1, 2])
def test_a_call_keeps_the_types_that_its_arrays_had_at_its_start(step):
    ox, t1 = uniform((500_000, 2)), np.zeros((500_000 * step, 2))[::step]
    expected, out = graze.line_circle(ox, 0, 1, 0, 0, 0, 1).t1, {"t1": t1, "status": np.zeros(ox.shape, "u1")}

    def retype():
        ox.dtype = t1.dtype = np.complex128

    meanwhile(lambda: graze.line_circle(ox, 0, 1, 0, 0, 0, 1, out=out), retype)
    assert t1.tobytes() == expected.tobytes()


def test_a_change_copies_its_columns_only_beside_other_threads():
    script = """
import graze, numpy as np, threading
from support import peak_bytes
circles = list(np.random.default_rng(0).random((3, 10000)))
scene, done = graze.Scene(*circles), threading.Event()
alone = peak_bytes(lambda: scene.refit(*circles))
threading.Thread(target=done.wait, daemon=True).start()
print(alone // 80000, peak_bytes(lambda: scene.refit(*circles)) // 80000)
"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parent, text=True)
    assert printed == "0 3\n"


def test_a_signal_handler_cannot_change_a_scene_under_a_cast():
    scene, rays = graze.Scene(np.zeros(10000), 0, 1), np.broadcast_to(1.0, 10**7)
    usual = signal.signal(signal.SIGUSR1, lambda *_: scene.remove(0))
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGUSR1]).start()
    with pytest.raises(RuntimeError, match="cannot be changed"):
        scene.cast_all(-5, 1.000000000000001, rays, 0)
    signal.signal(signal.SIGUSR1, usual)


def test_threads_that_alter_scenes_and_arrays_at_will_crash_nothing():
    columns = np.abs(lines_and_circles(2000))
    good, index = columns.copy(), np.arange(2000, dtype=np.uint32)
    scene, end = graze.Scene(columns[0], columns[1], 0.01), time.monotonic() + 1

    def spoil():
        for value in np.nan, 1e308, -1:
            columns[:, ::7] = value
            columns[:] = good
        index[:] = index[::-1] ^ 0x40000000

    actions = [
        spoil,
        lambda: graze.line_circle(*columns),
        lambda: scene.cast_all(*columns[:4], ignore=index),
        lambda: scene.nearest(*columns[:2], 3),
        lambda: scene.find_pairs_with(*columns[:2], 0.01),
        lambda: scene.move_circles(index, *columns[:2], 0.01),
        lambda: scene.remove(scene.add_edges(*columns[:5, :50])),
        lambda: pickle.loads(pickle.dumps(scene)),
    ]

    def act(seed):
        random, done = np.random.default_rng(seed), 0
        while time.monotonic() < end or not done:
            try:
                random.choice(actions)()
                done += 1
            except (RuntimeError, ValueError):
                continue

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(act, range(4)))
    assert scene.circle_count == 2000
    assert_same(scene.cast(*good[:4]), pickle.loads(pickle.dumps(scene)).cast(*good[:4]))
