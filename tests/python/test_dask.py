"""tools/examples/dask_rays.py, on two worker processes."""

import os
import runpy
import signal
from types import SimpleNamespace

import numpy as np
import pytest

from support import ROOT, assert_same

RAYS, CHUNK, WINDOW = 100_003, 2500, 4


@pytest.fixture(scope="module")
def example():
    return SimpleNamespace(**runpy.run_path(str(ROOT / "tools/examples/dask_rays.py")))


@pytest.fixture(scope="module")
def client(example):
    with example.connect() as client:
        yield client


def test_the_example_counts_its_hits(example, client, monkeypatch, capsys):
    monkeypatch.setattr("sys.argv", ["dask_rays.py", "300000", "--scheduler", client.scheduler.address])
    example.main()
    hits = example.make_scene().cast(**example.make_rays(0, 300_000))
    assert capsys.readouterr().out == f"{(hits.index < 20_000).sum()} of 300000 rays hit a post\n"


@pytest.mark.parametrize("is_a_worker_lost", [False, True])
def test_chunks_have_the_bits_of_one_call(example, client, is_a_worker_lost):
    processes = client.run(os.getpid)
    assert len({*processes.values()} - {os.getpid()}) == 2
    scene = client.submit(example.make_scene, pure=False)
    scene.result()
    [builder] = client.who_has(scene)[scene.key]
    tasks = client.cluster.scheduler.tasks

    chunks, most_tasks = [], 0
    for hits in example.cast_in_chunks(client, scene, example.make_rays, RAYS, CHUNK, WINDOW):
        chunks.append(hits)
        most_tasks = max(most_tasks, len(tasks))
        if is_a_worker_lost and len(chunks) == 5:
            os.kill(processes[builder], signal.SIGKILL)

    expected = example.make_scene().cast(**example.make_rays(0, RAYS), columns=["index", "t"])
    assert_same({name: np.concatenate([each[name] for each in chunks]) for name in dict(expected)}, expected)
    assert len(np.unique(expected.index)) > 1000
    assert most_tasks <= 3 * WINDOW  # The scheduler hears of a dropped future a little later.
    assert (builder in client.scheduler_info()["workers"]) != is_a_worker_lost
