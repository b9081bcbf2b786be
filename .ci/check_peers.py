"""Fails unless each peer is in these benchmark results, and answers as graze does on scattered rows."""

import sys
from pathlib import Path

from report.results import load

PEERS = {"branching", "school", "unchecked", "cgal", "occt", "embree-1", "embree-16", "box2d", "geos", "mawk"}
PEERS |= {"c", "numpy", "ckdtree", "strtree"}
DIFFERENCES = ("wrong_status", "other_values", "other_member", "other_pairs")
ROUNDING_SHARE = 0.002  # The inexact peers miss a row now and then.
FLATTENING_SHARE = 0.0002  # Chords within 0.001 of a gear's arcs, and the input that GEOS simplifies.

results = load(Path(sys.argv[1]))
faults = [f"{peer} did not run" for peer in sorted(PEERS) if not results.where(contender=peer)]
faults += [
    f"{each.name}: {name} is {each.counters[name]}"
    for each in results.where(rows="scattered")
    for name in DIFFERENCES
    if each.counters.get(name, 0) > ROUNDING_SHARE
]
for work in "path-offset", "path-union", "path-contains":
    beside = results.where(work=work, contender="geos")
    faults += [] if beside else [f"no {work} was timed beside GEOS"]
    faults += [
        f"{each.name}: the areas differ" for each in beside if each.counters["other_area"] > FLATTENING_SHARE
    ]
sys.exit("\n".join(faults) or None)
