"""Reads the JSON that graze_bench writes."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

COUNTERS = (
    "refined",
    "to_reference",
    "wrong_status",
    "other_values",
    "other_member",
    "other_pairs",
    "other_area",
    "bytes_per_member",
)


class BadResults(Exception):
    """A file does not hold graze's benchmark results."""


@dataclass(frozen=True)
class Result:
    """The fastest call of one benchmark."""

    work: str
    precision: str
    rows: str
    contender: str
    count: int
    ns: float  # For each item.
    counters: dict[str, float]

    @property
    def case(self) -> tuple[str, str, str, int]:
        """What is the same for all contenders."""
        return self.work, self.precision, self.rows, self.count

    @property
    def name(self) -> str:
        return f"{self.work}/{self.precision}/{self.rows}/{self.contender}/{self.count}"


@dataclass(frozen=True)
class Results:
    all: list[Result]
    best_backend: str
    machine: str

    def where(self, **wanted: object) -> list[Result]:
        """The results with these values. A tuple stands for any of its members."""
        allowed = {key: value if isinstance(value, tuple) else (value,) for key, value in wanted.items()}
        return [each for each in self.all if all(getattr(each, key) in allowed[key] for key in allowed)]

    def of_graze(self, **wanted: object) -> list[Result]:
        return self.where(contender=self.best_backend, **wanted)

    def beside(self, result: Result, contenders: tuple[str, ...]) -> Result | None:
        """The fastest of these contenders on the same case."""
        peers = [each for each in self.all if each.contender in contenders and each.case == result.case]
        return min(peers, key=lambda each: each.ns, default=None)


def parse_run(run: dict[str, Any]) -> Result:
    work, precision, rows, contender, count = run["name"].split("/")[:5]
    counters = {name: run[name] for name in COUNTERS if name in run}
    return Result(work, precision, rows, contender, int(count), run["fastest_ns"], counters)


def parse(document: dict[str, Any]) -> Results:
    fastest: dict[str, Result] = {}
    for run in document["benchmarks"]:
        if run["run_type"] == "iteration":
            result = parse_run(run)
            fastest[result.name] = min(result, fastest.get(result.name, result), key=lambda each: each.ns)
    context = document["context"]
    machine = (
        f"graze {context['graze_version']} on {context['processor']}, {context['num_cpus']} logical cores, "
        f"{context['best_backend']}, {context['compiler']}"
    )
    return Results(list(fastest.values()), context["best_backend"], machine)


def load(path: Path) -> Results:
    try:
        return parse(json.loads(path.read_bytes()))
    except OSError as error:
        raise BadResults(f"{path}: {error.strerror}") from error
    except json.JSONDecodeError as error:
        raise BadResults(f"{path}:{error.lineno}: not JSON, or cut short: {error.msg}") from error
    except (AttributeError, KeyError, TypeError, ValueError, ZeroDivisionError) as error:
        raise BadResults(f"{path}: not the JSON that tools/bench writes ({error!r})") from error
