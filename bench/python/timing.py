"""Times the Python package beside its peers, and adds the figures to those of graze_bench."""

import argparse
import json
import os
import platform
import re
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import graze
from cases import GRAZE, Case, all_cases

SECONDS_A_CASE = 2


def time_case(case: Case, pattern: str) -> Iterator[dict[str, Any]]:
    """The contenders take turns, so that each has the same chances on a shared machine."""
    prepared = zip(map(case.name, case.contenders), case.prepare(case), strict=True)
    contenders = {name: each for name, each in prepared if re.search(pattern, name)}
    fastest = dict.fromkeys(contenders, float("inf"))
    end = time.monotonic() + SECONDS_A_CASE
    while time.monotonic() < end:
        for name, each in contenders.items():
            for _ in range(2):  # The first may find the caches as another left them.
                start = time.perf_counter_ns()
                each.run()
                fastest[name] = min(fastest[name], (time.perf_counter_ns() - start) / each.items)
    for name, each in contenders.items():
        print(f"{name:70} {fastest[name]:10.3f} ns", flush=True)
        yield {"name": name, "run_type": "iteration", "fastest_ns": fastest[name], **each.counters}


def empty_results() -> dict[str, Any]:
    context = {
        "graze_version": graze.__version__,
        "processor": platform.machine(),
        "num_cpus": os.cpu_count(),
        "best_backend": GRAZE,
        "compiler": f"Python {platform.python_version()}",
    }
    return {"context": context, "benchmarks": []}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--c-call", type=Path, required=True, help="the library made of c_call.c")
    parser.add_argument("--filter", default="", help="a regular expression for the names")
    parser.add_argument("--add-to", type=Path, help="the results; without them the names are only listed")
    arguments = parser.parse_args()
    runs: list[dict[str, Any]] = []
    for case in all_cases(arguments.c_call):
        names = [name for name in map(case.name, case.contenders) if re.search(arguments.filter, name)]
        if names and arguments.add_to:
            runs += time_case(case, arguments.filter)
        elif names:
            print(*names, sep="\n")
    if runs:
        results = json.loads(arguments.add_to.read_bytes()) if arguments.add_to.exists() else empty_results()
        results["benchmarks"] += runs
        arguments.add_to.write_text(json.dumps(results, indent=2))


if __name__ == "__main__":
    try:
        main()
    except re.error as error:
        sys.exit(f"the filter is no regular expression: {error}")
