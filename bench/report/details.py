"""The tables behind the ratios."""

from .results import Results
from .targets import filling_memory, inverted, ratios
from .text import figure, percent, table


def query_table(results: Results) -> str:
    kinds = ("scattered", "straight", "drawn", "grazing", "grid", "ties", "tolerance")
    rows = []
    for each in results.of_graze(rows="scattered", count=4096):
        same = results.of_graze(work=each.work, precision=each.precision)
        by_kind = {r.rows: figure(r.ns) for r in same if r.count == 4096}
        times = [by_kind.get(kind, "") for kind in kinds]
        speed = ratios(results, [each], ("branching",))
        floor = inverted(ratios(results, [r for r in filling_memory(results) if r in same], ("load-store",)))
        rows.append(
            [each.work, each.precision, *times, *(figure(r[0][0]) if r else "" for r in (speed, floor))]
        )
    return table(["query", "type", *kinds, "x branching loop", "time over loads and stores"], rows)


def loop_table(results: Results) -> str:
    rows = []
    for loop in results.where(contender="unchecked", precision="f32", count=(1, 7, 100, 4096)):
        if loop.rows in ("drawn", "grazing", "far") or (loop.rows == "grid" and loop.work != "line-circle"):
            continue
        cells = [loop.work, f"{loop.count:,} {loop.rows}"]
        for precision in ("f32", "f64"):
            case = {"work": loop.work, "precision": precision, "rows": loop.rows, "count": loop.count}
            both = results.of_graze(**case) + results.where(contender="unchecked", **case)
            cells += [figure(each.ns) for each in both] if len(both) == 2 else ["", ""]
        rows.append(cells)
    return table(["work", "rows", "graze, f32", "loop, f32", "graze, f64", "loop, f64"], rows)


def textbook_table(results: Results) -> str:
    loops = ("school", "branching", "unchecked")
    rows = []
    for each in results.where(work="line-circle:t", contender=loops[0], count=65536):
        found = [results.beside(each, (loop,)) for loop in loops]
        rows.append(
            [each.rows, each.precision, *(percent(r.counters["wrong_status"]) if r else "" for r in found)]
        )
    return table(["rows", "type", *loops], rows)


def peer_table(results: Results) -> str:
    rows = []
    for peer in results.all:
        ours = results.beside(peer, (results.best_backend,))
        if ours and peer.contender.startswith(("cgal", "occt", "embree", "box2d", "geos")):
            case = f"{peer.work}, {peer.count:,} {peer.rows}"
            differing = percent(sum(peer.counters.values())) if peer.counters else ""
            rows.append([case, peer.contender, figure(peer.ns), figure(ours.ns), differing])
    return table(["work", "peer", "peer, ns", "graze, ns", "answers that differ"], rows)


def comparison_table(before: Results, after: Results) -> str:
    """The benchmarks that both runs have, from the most slowed to the most sped up."""
    old = {each.name: each.ns for each in before.all}
    shared = sorted(
        (each for each in after.all if each.name in old), key=lambda each: old[each.name] / each.ns
    )
    rows = [[r.name, figure(old[r.name]), figure(r.ns), f"{r.ns / old[r.name] - 1:+.1%}"] for r in shared]
    return table(["benchmark", "before, ns", "after, ns", "time"], rows)
