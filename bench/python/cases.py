"""The work that the Python package and its peers are timed on."""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import cKDTree

import graze
from graze import line_circle  # type: ignore[attr-defined]  # It is not there before a wheel is built.

Array = NDArray[Any]
GRAZE = graze.backends()[0]
REALS = {"f32": np.float32, "f64": np.float64}


@dataclass
class Contender:
    run: Callable[[], object]
    items: int
    counters: dict[str, float] = field(default_factory=dict)  # The share of answers that are not graze's.


@dataclass
class Case:
    work: str
    precision: str
    rows: str
    count: int
    contenders: tuple[str, ...]
    prepare: Callable[["Case"], list[Contender]]

    def name(self, contender: str) -> str:
        return f"{self.work}/{self.precision}/{self.rows}/{contender}/{self.count}"


def lines_and_circles(case: Case) -> list[Array]:
    random = np.random.default_rng(0)
    spans = (-10, 10), (-10, 10), (-1, 1), (-1, 1), (-10, 10), (-10, 10), (1, 10)
    return [random.uniform(low, high, case.count).astype(REALS[case.precision]) for low, high in spans]


def line_circle_in_numpy(*columns: Array) -> tuple[Array, ...]:
    """The formula of graze's first stage, with the same outputs and none of its checks."""
    ox, oy, dx, dy, cx, cy, r = columns
    wx, wy = cx - ox, cy - oy
    length2, along, across = dx * dx + dy * dy, dx * wx + dy * wy, dx * wy - dy * wx
    discriminant = r * r * length2 - across * across
    with np.errstate(invalid="ignore"):
        root = np.sqrt(discriminant)
    t1, t2 = (along - root) / length2, (along + root) / length2
    status = (discriminant >= 0).view(np.uint8) + (discriminant > 0).view(np.uint8)
    return status, t1, ox + t1 * dx, oy + t1 * dy, t2, ox + t2 * dx, oy + t2 * dy


def many_rows(case: Case, *, c_library: Path | None) -> list[Contender]:
    """Into fresh outputs; or with the library, into the same ones each time, and from C too."""
    columns = lines_and_circles(case)
    ox, oy, dx, dy, cx, cy, r = columns
    hits = line_circle(ox, oy, dx, dy, cx, cy, r)
    wrong = float(np.mean(line_circle_in_numpy(*columns)[0] != hits.status))
    contenders = [
        Contender(
            lambda: line_circle(ox, oy, dx, dy, cx, cy, r, out=hits if c_library else None), case.count
        ),
        Contender(lambda: line_circle_in_numpy(*columns), case.count, {"wrong_status": wrong}),
    ]
    if c_library:
        addresses = [each.ctypes.data for each in (*columns, *dict(hits).values())]
        function = ctypes.CDLL(str(c_library))["line_circle_" + case.precision]
        call = partial(function, (ctypes.c_void_p * len(addresses))(*addresses), ctypes.c_size_t(case.count))
        statuses = hits.status.copy()
        hits.status.fill(graze.Status.INVALID)
        call()
        contenders.append(
            Contender(call, case.count, {"wrong_status": float(np.mean(hits.status != statuses))})
        )
    return contenders


def one_row(case: Case) -> list[Contender]:
    calls = 500
    arrays = lines_and_circles(case)
    ox, oy, dx, dy, cx, cy, r = (each.item() for each in arrays) if case.rows == "numbers" else arrays
    a, b = arrays[:2]

    def query() -> None:
        for _ in range(calls):
            line_circle(ox, oy, dx, dy, cx, cy, r)

    def add_ten_times() -> None:
        for _ in range(calls):
            _ = a + b, a + b, a + b, a + b, a + b, a + b, a + b, a + b, a + b, a + b

    return [Contender(query, calls), Contender(add_ten_times, calls)]


def side_for(count: int) -> float:
    """Of the square in bench/scenes/world.hpp, a tenth of which its circles cover."""
    return float(np.sqrt(10 * np.pi * 13 / 12 * count))


def build_and_pairs(case: Case) -> list[Contender]:
    """With equal radii a tree of points finds just the pairs. With others it finds more, which are sifted."""
    random, is_equal = np.random.default_rng(0), case.rows == "equal"
    cx, cy = random.uniform(0, side_for(case.count), (2, case.count))
    r = np.ones(case.count) if is_equal else random.uniform(0.5, 1.5, case.count)
    centres = np.column_stack([cx, cy])

    def with_graze() -> tuple[Array, Array]:
        pairs = graze.Scene(cx, cy, r).find_pairs(columns=[])
        return pairs.i, pairs.j

    def with_scipy() -> tuple[Array, Array]:
        tree = cKDTree(centres, balanced_tree=False, compact_nodes=False)  # Its quickest setting here.
        i, j = tree.query_pairs(2 * r.max(), output_type="ndarray").T
        touches = (
            slice(None) if is_equal else (cx[i] - cx[j]) ** 2 + (cy[i] - cy[j]) ** 2 <= (r[i] + r[j]) ** 2
        )
        return i[touches], j[touches]

    ours, theirs = (set(zip(i.tolist(), j.tolist(), strict=True)) for i, j in (with_graze(), with_scipy()))
    other_pairs = len(ours ^ theirs) / len(ours)
    return [
        Contender(with_graze, case.count),
        Contender(with_scipy, case.count, {"other_pairs": other_pairs}),
    ]


def nearest_walls(case: Case) -> list[Contender]:
    """Both trees, and Shapely's points, are made before the timing."""
    random = np.random.default_rng(0)
    sx, sy, px, py = random.uniform(0, side_for(case.count), (4, case.count))
    angle, length = random.uniform(0, 2 * np.pi, case.count), random.uniform(2, 6, case.count)
    ex, ey = sx + length * np.cos(angle), sy + length * np.sin(angle)
    scene = graze.Scene()
    scene.add_edges(sx, sy, ex, ey)
    tree = shapely.STRtree(shapely.linestrings(np.column_stack([sx, sy, ex, ey]).reshape(-1, 2, 2)))
    points = shapely.points(px, py)
    other_member = float(np.mean(tree.nearest(points) != scene.nearest(px, py).index))
    return [
        Contender(lambda: scene.nearest(px, py), case.count),
        Contender(lambda: tree.nearest(points), case.count, {"other_member": other_member}),
    ]


def all_cases(c_library: Path) -> list[Case]:
    into_out, into_fresh = (partial(many_rows, c_library=each) for each in (c_library, None))
    return [
        *(
            Case("python-line-circle:out", f, "scattered", 10**6, (GRAZE, "numpy", "c"), into_out)
            for f in REALS
        ),
        *(Case("python-line-circle", f, "scattered", 10**6, (GRAZE, "numpy"), into_fresh) for f in REALS),
        *(
            Case("python-one-row", "f64", rows, 1, (GRAZE, "ten-additions"), one_row)
            for rows in ("arrays", "numbers")
        ),
        *(
            Case("python-build-and-pairs", "f64", rows, 10**5, (GRAZE, "ckdtree"), build_and_pairs)
            for rows in ("scattered", "equal")
        ),
        Case("python-nearest-walls", "f64", "scattered", 16384, (GRAZE, "strtree"), nearest_walls),
    ]
