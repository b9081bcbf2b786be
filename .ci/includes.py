"""Holds the includes of the sources named on standard input to one direction.

A folder includes only from itself and from those after it in its list. A source and its header count
as one module, and no modules include each other, however long the way round.
"""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

LAYERS = {
    "kernel": "api path scene scene/circles scene/edges scene/tree batch stage edge collide fit tangent "
    "intersect formula reference number simd query",
    "tools": "examples cli cli/path gcode/commands gcode/compensation gcode/write gcode/read gcode/geometry "
    "formats/paths formats/dxf formats/csv formats/svg formats/outline common",
}
GENERATED = {"built_backends.h"}


def faults_of(source: Path, included: list[Path]) -> list[str]:
    root = Path(source.parts[0])
    layers = [root / folder for folder in LAYERS[root.name].split()]
    if source.parent not in layers:
        return [f"{source}: its folder has no place in the order of .ci/includes.py"]
    allowed = layers[layers.index(source.parent) :]
    return [f"{source}: must not include {each}" for each in included if each.parent not in allowed]


def main() -> int:
    faults = []
    modules: TopologicalSorter[Path] = TopologicalSorter()
    sources = [Path(line) for line in sys.stdin.read().splitlines()]
    for source in sources:
        names = re.findall(r'^#include "(.*)"', source.read_text(encoding="utf-8"), re.MULTILINE)
        included = [Path(source.parts[0], name) for name in names if name not in GENERATED]
        faults += faults_of(source, included)
        own = source.with_suffix("")
        modules.add(own, *({each.with_suffix("") for each in included} - {own}))
    try:
        modules.prepare()
    except CycleError as cycle:
        faults.append("these include each other: " + ", ".join(map(str, cycle.args[1][1:])))
    print(*faults, f"includes: {len(sources)} sources, {len(faults)} faults", sep="\n")
    return 1 if faults or not sources else 0


sys.exit(main())
