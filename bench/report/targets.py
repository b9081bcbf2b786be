"""What graze aims for, and how one run measures up."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from .results import Result, Results
from .text import figure, table

Unit = Literal["x as fast", "x its time", " bytes", " in 1,000"]
Readings = list[tuple[float, Result]]
EMBREE = ("embree-1", "embree-4", "embree-8", "embree-16")


@dataclass(frozen=True)
class Target:
    work: str
    beside: str
    readings: Readings
    goal: float
    unit: Unit

    @property
    def is_floor(self) -> bool:
        return self.unit == "x as fast"

    def cells(self) -> list[str]:
        worst_first = sorted(self.readings, key=lambda reading: reading[0], reverse=not self.is_floor)
        values = [value for value, _ in worst_first]
        missed = sum(value < self.goal if self.is_floor else value > self.goal for value in values)
        span = " to ".join(dict.fromkeys(figure(value) for value in (min(values), max(values))))
        verdict = "NO" if missed else "yes"
        if missed and len(values) > 1:
            worst = worst_first[0][1]
            verdict = f"NO in {missed} of {len(values)}, worst {worst.work} {worst.precision}"
        return [
            self.work,
            self.beside,
            span + self.unit,
            f"{'≥' if self.is_floor else '≤'} {self.goal:,g}",
            verdict,
        ]


def ratios(results: Results, ours: list[Result], peers: tuple[str, ...]) -> Readings:
    """How many times as fast as the best of the peers each of our results is."""
    return [(peer.ns / each.ns, each) for each in ours if (peer := results.beside(each, peers))]


def inverted(readings: Readings) -> Readings:
    return [(1 / value, each) for value, each in readings]


def counter(ours: list[Result], name: str, scale: float = 1) -> Readings:
    return [(scale * each.counters[name], each) for each in ours if name in each.counters]


def filling_memory(results: Results) -> list[Result]:
    return [each for each in results.of_graze(rows="scattered") if each.count > 1 << 22]


def loop_targets(results: Results) -> Iterator[Target]:
    for precision, on_chords, on_each in (("f32", 15, 4), ("f64", 6, 2.5)):
        scattered = results.of_graze(precision=precision, rows="scattered")
        chords = [each for each in scattered if (each.work, each.count) == ("line-circle:t", 65536)]
        short = [each for each in scattered if each.count == 4096 and ":" not in each.work]
        work = f"line-circle, 65,536 rows, {precision}"
        yield Target(work, "branching loop", ratios(results, chords, ("branching",)), on_chords, "x as fast")
        yield Target(
            work, "-Ofast loop", inverted(ratios(results, chords, ("unchecked",))), 1.15, "x its time"
        )
        work = f"each query, 4,096 rows, {precision}"
        yield Target(work, "branching loop", ratios(results, short, ("branching",)), on_each, "x as fast")
    ray = results.of_graze(work="ray-circle:one-ray", precision="f32", count=4096)
    yield Target(
        "one ray, 4,096 circles, f32", "branching loop", ratios(results, ray, ("branching",)), 10, "x as fast"
    )
    floor = inverted(ratios(results, filling_memory(results), ("load-store",)))
    yield Target("each query, 16M rows or 2 GB", "loads and stores", floor, 1.25, "x its time")
    rates = counter(results.of_graze(rows="scattered"), "to_reference", 1000)
    yield Target("scattered rows sent to the reference", "", rates, 1, " in 1,000")


def user_data_targets(results: Results) -> Iterator[Target]:
    def against_loop(label: str, goal: float, **wanted: object) -> Target:
        readings = inverted(ratios(results, results.of_graze(**wanted), ("unchecked",)))
        return Target(label, "-Ofast loop", readings, goal, "x its time")

    for precision, goal in (("f32", 10), ("f64", 5)):
        queries = ("line-circle", "circle-circle")
        label = f"lines and circles, all ties, {precision}"
        yield against_loop(label, goal, work=queries, precision=precision, rows=("grid", "ties"), count=4096)
    for rows, ratio in (("scattered", 2), ("sparse", 1.1), ("remote", 0.75)):
        yield against_loop(
            f"one ray, {rows} circles", ratio, work="ray-circle:one-ray-t", rows=rows, count=4096
        )
    for count, ratio in ((1, 3), (7, 2), (100, 1.5)):
        yield against_loop(f"ray-circle, a batch of {count}", ratio, work="ray-circle", count=count)
    for work, ratio in (("circle-contact", 1.2), ("ray-circle", 1.1), ("sweep-circle-circle", 1.1)):
        yield against_loop(f"{work}, 4,096 rows", ratio, work=work, rows="scattered", count=4096)
    slowdowns = [
        (each.ns / usual.ns, each)
        for each in results.of_graze(rows="drawn", count=4096)
        for usual in results.of_graze(work=each.work, precision=each.precision, rows="scattered", count=4096)
    ]
    yield Target("each query, drawn on a grid", "scattered rows", slowdowns, 3, "x its time")


def library_targets(results: Results) -> Iterator[Target]:
    for rows, goal in (("scattered", 1000), ("grazing", 100)):
        readings = ratios(results, results.of_graze(rows=rows), ("cgal",))
        yield Target(f"intersections, {rows}, f64", "CGAL", readings, goal, "x as fast")
    readings = ratios(results, results.of_graze(rows="scattered"), ("occt", "occt-unqualified"))
    yield Target("common tangents and fits, f64", "Open CASCADE", readings, 30, "x as fast")


def scene_targets(results: Results) -> Iterator[Target]:
    for count in (1024, 16384):
        casts = results.of_graze(work="scene-cast", count=count)
        yield Target(
            f"casts, {count:,} circles, f32", "Embree", ratios(results, casts, EMBREE), 3.3, "x as fast"
        )
    singly = ratios(results, results.of_graze(work="scene-cast-singly"), EMBREE)
    yield Target("one cast a call, f32", "Embree", singly, 1, "x as fast")
    threaded = results.where(work="scene-cast", contender=f"{results.best_backend}-2-threads")
    readings = ratios(results, threaded, (results.best_backend,))
    yield Target("casts on two threads", "one thread", readings, 1.7, "x as fast")
    readings = ratios(results, results.of_graze(work="scene-build-and-pairs", count=16384), ("box2d",))
    yield Target("build and pairs, 16,384 circles, f32", "Box2D", readings, 2, "x as fast")
    large = results.of_graze(work="scene-build", precision="f32", count=1000000)
    small = results.of_graze(work="scene-build", precision="f32", count=100000)
    growth = [(10 * each.ns / tenth.ns, each) for each in large for tenth in small]
    yield Target("building 1M circles, f32", "100,000 circles", growth, 20, "x its time")
    yield Target("memory for each of 1M circles, f32", "", counter(large, "bytes_per_member"), 64, " bytes")


def wall_targets(results: Results) -> Iterator[Target]:
    def of_f32(work: str, count: int, rows: str = "scattered") -> list[Result]:
        return results.of_graze(work=work, precision="f32", rows=rows, count=count)

    def rates(ours: list[Result], others: list[Result]) -> Readings:
        return [(each.ns / other.ns, each) for each in ours for other in others]

    readings = rates(of_f32("scene-replace", 100000), of_f32("scene-build", 100000))
    yield Target("replacing 1% of 100,000 circles, f32", "building them", readings, 0.2, "x its time")
    readings = ratios(results, of_f32("scene-nearest", 16384), ("geos",))
    yield Target("nearest of 16,384 circles, f32", "GEOS", readings, 10, "x as fast")
    for rows, walls in (("scattered", "walls, f32"), ("diagonals", "walls and 8 long ones, f32")):
        readings = rates(of_f32("scene-frame-walls", 10000, rows), of_f32("scene-frame", 10000))
        yield Target(f"refit and pairs, 10,000 discs, 400 {walls}", "no walls", readings, 1.5, "x its time")
        casts = of_f32("scene-cast-walls", 16384, rows)
        yield Target(f"casts, 16,384 {walls}", "Embree", ratios(results, casts, EMBREE), 2, "x as fast")
        yield Target(f"casts, 16,384 {walls}", "Box2D", ratios(results, casts, ("box2d",)), 5, "x as fast")
        readings = ratios(results, of_f32("scene-nearest-walls", 16384, rows), ("geos",))
        yield Target(f"nearest of 16,384 {walls}", "GEOS", readings, 10, "x as fast")
        readings = counter(of_f32("scene-build-walls", 1000000, rows), "bytes_per_member")
        yield Target(f"memory for each of 1M {walls}", "", readings, 96, " bytes")


def path_targets(results: Results) -> Iterator[Target]:
    offsets = results.of_graze(work="path-offset")
    gears = [each for each in offsets if each.rows == "gear" and each.count in (1000, 100000)]
    readings = ratios(results, gears, ("geos",))
    yield Target("offset, gears of 1,000 and 100,000 edges", "GEOS", readings, 20, "x as fast")
    readings = inverted(ratios(results, [each for each in offsets if "traced" in each.rows], ("geos",)))
    yield Target("offset, traced outlines", "GEOS", readings, 2, "x its time")
    unions = results.of_graze(work="path-union")
    for rows, least in ("traced", 2), ("gear", 20):
        readings = ratios(results, [each for each in unions if each.rows == rows], ("geos",))
        yield Target(f"union, {rows} outlines", "GEOS", readings, least, "x as fast")
    readings = ratios(results, results.of_graze(work="path-contains"), ("geos",))
    yield Target("points in an outline", "GEOS, prepared", readings, 5, "x as fast")
    growth = [
        (10 * each.ns / tenth.ns, each)
        for each in offsets + unions
        for tenth in offsets + unions
        if (tenth.work, tenth.rows, 10 * tenth.count) == (each.work, each.rows, each.count)
    ]
    yield Target("offset and union, ten times the edges", "a tenth of them", growth, 15, "x its time")


def command_targets(results: Results) -> Iterator[Target]:
    for each in results.of_graze(work="command"):
        work = f"the command, 1M rows, {each.rows.replace('-', ' ')}"
        yield Target(work, "awk summing", ratios(results, [each], ("mawk", "gawk")), 1, "x as fast")


def python_targets(results: Results) -> Iterator[Target]:
    def beside(peer: str, work: str) -> Readings:
        return ratios(results, results.of_graze(work=f"python-{work}"), (peer,))

    work = "Python: line_circle, 1M rows"
    yield Target(f"{work}, out=", "the C call", inverted(beside("c", "line-circle:out")), 1.2, "x its time")
    yield Target(f"{work}, out=", "NumPy", beside("numpy", "line-circle:out"), 8, "x as fast")
    yield Target(f"{work}, fresh outputs", "NumPy", beside("numpy", "line-circle"), 3, "x as fast")
    readings = inverted(beside("ten-additions", "one-row"))
    yield Target("Python: line_circle, one row", "ten NumPy additions", readings, 1, "x its time")
    readings = beside("ckdtree", "build-and-pairs")
    yield Target("Python: build and pairs, 100,000 discs", "SciPy's cKDTree", readings, 3, "x as fast")
    readings = beside("strtree", "nearest-walls")
    yield Target("Python: nearest of 16,384 walls", "Shapely's STRtree", readings, 20, "x as fast")


def target_table(results: Results) -> str:
    """Leaves out the targets that this run has no figures for."""
    families = (
        loop_targets,
        user_data_targets,
        library_targets,
        scene_targets,
        wall_targets,
        path_targets,
        command_targets,
        python_targets,
    )
    rows = [target.cells() for family in families for target in family(results) if target.readings]
    return table(["work", "beside", "measured", "target", "met"], rows)
