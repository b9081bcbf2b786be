"""Casts any number of rays at one scene on a Dask cluster, in chunks, with bounded memory.

Usage: python dask_rays.py [RAYS] [--scheduler ADDRESS]

Without an address it starts two workers on this machine. Every worker needs graze.
"""

from __future__ import annotations

import argparse
from collections import deque
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

import numpy as np
from distributed import Client, Future
from numpy.typing import ArrayLike

import graze

Rays = Callable[[int, int], dict[str, Any]]


def make_scene() -> graze.Scene:
    """Posts in a round room."""
    random = np.random.default_rng(1)
    cx, cy = random.uniform(-700, 700, (2, 20_000))
    scene = graze.Scene(cx, cy, r=0.1)
    scene.add_edges(sx=[1000, -1000], sy=0, ex=[-1000, 1000], ey=0, bulge=1)
    return scene


def make_rays(first: int, end: int) -> dict[str, ArrayLike]:
    """Some rows of the rays. It runs on the workers, and could as well read them from a file."""
    row = np.arange(first, end)
    return {"ox": row % 601 - 300, "oy": row % 401 - 200, "dx": row % 997 - 498.5, "dy": row % 991 - 495.5}


def cast_chunk(scene: graze.Scene, rays: Rays, first: int, end: int) -> graze.Result:
    return scene.cast(**rays(first, end), columns=["index", "t"])


def cast_in_chunks(
    client: Client, scene: Future[graze.Scene], rays: Rays, count: int, chunk: int = 250_000, window: int = 8
) -> Iterator[graze.Result]:
    """Yields the hits of each chunk, in order. At most `window` chunks are on the cluster at once."""
    submitted = (
        client.submit(cast_chunk, scene, rays, first, min(first + chunk, count), pure=False)
        for first in range(0, count, chunk)
    )
    waiting = deque(islice(submitted, window))
    while waiting:
        yield waiting.popleft().result()  # Dropping the future frees the chunk on its worker.
        waiting.extend(islice(submitted, 1))


def connect(address: str | None = None) -> Client:
    if address:
        return Client(address)
    return Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)


def main() -> None:
    parser = argparse.ArgumentParser(description="Casts rays at one scene on a Dask cluster.")
    parser.add_argument("rays", type=int, nargs="?", default=10_000_000)
    parser.add_argument("--scheduler", metavar="ADDRESS")
    arguments = parser.parse_args()
    with connect(arguments.scheduler) as client:
        # Dask can run a task again, but data that was scattered is lost with the worker that held it.
        scene = client.submit(make_scene)
        chunks = cast_in_chunks(client, scene, make_rays, arguments.rays)
        on_posts = sum(np.count_nonzero(hits["index"] < 20_000) for hits in chunks)
    print(f"{on_posts} of {arguments.rays} rays hit a post")


if __name__ == "__main__":
    main()
