"""Runs clang-tidy on the sources named on standard input, with the compile_commands.json files given.

A template is compiled many times over. It is checked once for each kind of number that it is compiled
with, and beyond that only as often as it takes to see each back end's header in both precisions.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

Command = dict[str, str]
SLOWEST = ("stage/heavy_kernels.c", "stage/light_kernels.c", "cgal.cpp")
# Switches for gcc's optimiser, in the commands of a build with gcc.
GCC_ONLY = re.compile(r" (--param=|-f(no-)?(tree-|ipa-|cse-|gcse|ivopts|code-|thread-|rerun-|schedule-))\S*")
# At its default of 225,000 steps for each function, the path analyser takes more minutes than CI has.
KERNEL_STEPS, OTHER_STEPS = 20000, 50000


def defined(command: Command, macro: str) -> str:
    found = re.search(rf"-D{macro}=(\S+)", command["command"])
    return found[1] if found else ""


def split_unit(command: Command) -> list[Command]:
    """A unity build's command stands for each source that its unit includes."""
    unit = Path(command["file"])
    if unit.parent.name != "Unity":
        return [command]
    return [
        command | {"file": source, "command": command["command"].replace(str(unit), source)}
        for source in re.findall(r'#include "(.*)"', unit.read_text())
    ]


def choose(commands: list[Command]) -> list[Command]:
    seen: set[tuple[str, str]] = set()
    chosen = []
    for command in sorted(commands, key=lambda each: each["file"].endswith(SLOWEST)):
        shown = {
            (command["file"], defined(command, "GRAZE_NUMBER_HEADER")),
            (defined(command, "GRAZE_SIMD_HEADER"), defined(command, "GRAZE_BITS")),
        }
        if not shown <= seen:
            seen |= shown
            chosen.append(command)
    return chosen[::-1]


def plain_command(source: Path) -> Command:
    """For a source that is no part of the build, as a consumer's is not."""
    return {"directory": str(Path.cwd()), "file": str(source), "command": f"cc -Iinclude -c '{source}'"}


def passes(command: Command) -> bool:
    in_kernel = Path(command["file"]).resolve().is_relative_to(Path("kernel").resolve())
    limit = f" -Xclang -analyzer-config -Xclang max-nodes={KERNEL_STEPS if in_kernel else OTHER_STEPS}"
    command = command | {"command": GCC_ONLY.sub("", command["command"]) + limit}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "compile_commands.json").write_text(json.dumps([command]))
        ran = subprocess.run(["clang-tidy", "--quiet", "-p", folder, command["file"]], capture_output=True)
    if ran.returncode:
        print((ran.stdout + ran.stderr).decode(errors="replace"), flush=True)
    return ran.returncode == 0


def main() -> int:
    sources = {Path(line).resolve() for line in sys.stdin.read().splitlines()}
    commands = [command for name in sys.argv[1:] for command in json.loads(Path(name).read_bytes())]
    commands = [each for command in commands for each in split_unit(command)]
    chosen = choose([command for command in commands if Path(command["file"]).resolve() in sources])
    chosen += map(plain_command, sources - {Path(command["file"]).resolve() for command in chosen})
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failures = list(pool.map(passes, chosen)).count(False)
    print(f"clang-tidy: {len(chosen)} runs on {len(sources)} sources, {failures} with findings")
    return 1 if failures or not chosen else 0


sys.exit(main())
