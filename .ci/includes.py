"""Holds the includes of the sources named on standard input to one direction.

A folder includes only from itself and from those after it in its list. A source and its header count
as one module, and no modules include each other, however long the way round. Of the kernel's folders,
those outside it may include only plane/.
"""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

KERNEL = (
    "api path/chain path/offset path path/overlay path/search scene scene/circles scene/edges scene/bvh "
    "batch stage edge collide fit tangent intersect formula reference number simd query plane"
)
IO = "api dxf svg csv drawing text"
TOOLS = (
    "examples cli cli/path gcode/commands gcode/compensation gcode/write gcode/read gcode/geometry "
    "canvas common"
)
LAYERS = {
    "kernel": [Path("kernel", name) for name in KERNEL.split()],
    "io": [*(Path("io", name) for name in IO.split()), Path("kernel/plane")],
}
LAYERS["tools"] = [*(Path("tools", name) for name in TOOLS.split()), *LAYERS["io"]]
GENERATED = {"built_backends.h"}


def resolve(source: Path, name: str) -> Path:
    """The file that the compiler finds."""
    candidates = [Path(root, name) for root in (source.parts[0], "io", "kernel")]
    return next((each for each in candidates if each.exists()), candidates[0])


def faults_of(source: Path, included: list[Path]) -> list[str]:
    layers = LAYERS[source.parts[0]]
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
        included = [resolve(source, name) for name in names if name not in GENERATED]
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
