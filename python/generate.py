"""Writes graze/_queries.py and its stub from the library's table of queries, while a wheel is built.

Usage: generate.py MODULE FOLDER, where MODULE is the compiled graze._core.
"""

import importlib.util
import math
import sys
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

# In the order of graze_shape.
SHAPES = (
    "a number",
    "a point",
    "the line o + t d",
    "the line a x + b y + c = 0",
    "a circle: its centre and radius",
    "a segment from s to e",
    "an arc, counter-clockwise from direction u to direction v",
    "the ray o + t d, up to tmax",
    "a circle that moves with velocity v",
    "an edge from s to e; its bulge is the tangent of a quarter of the angle that it turns",
)
ARRAY_TYPES = {"float64": "Reals", "uint8": "Statuses", "uint32": "Indices", "int8": "Signs"}

HEADER = '''"""The pair queries. Written from the library's table by python/generate.py."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf
from typing import {typing}

from numpy.typing import ArrayLike

{core}\
from ._results import Indices, Out, Reals, Result, Signs, Statuses
'''


class Column(NamedTuple):
    name: str
    dtype: Any
    is_optional: bool
    default: float


class Option(NamedTuple):
    name: str
    annotation: str
    default: str
    meaning: str


TOLERANCE = Option("tolerance", "SupportsFloat", "0.0", "Shapes whose gap is within this length touch.")
SKIP_LEAVING = Option("skip_leaving", "bool", "False", "A start in overlap that is not closing is no hit.")
ALL = Option(
    "all", "bool", "False", "Tries every side and sign, and lists each solution on a row of its own."
)
ALWAYS = (
    Option("columns", "Iterable[str] | None", "None", "The outputs to compute beside the status."),
    Option("out", "Out | None", "None", "An earlier result, or a dict of arrays, to write into."),
    Option("threads", "int", "1", "The most threads to use."),
    Option("backend", "str | None", "None", "One of `graze.backends()`."),
)


@dataclass
class Query:
    name: str
    summary: str
    example: str
    operands: list[tuple[int, int]]
    inputs: list[Column]
    outputs: list[Column]
    solution_outputs: list[Column]
    has_solutions: bool
    uses_tolerance: bool
    uses_skip_leaving: bool

    @property
    def function(self) -> str:
        return self.name.replace("-", "_")

    @property
    def kinds(self) -> dict[str, list[Column]]:
        """The names of its result types, and their columns: the plain one, then that for all solutions."""
        stem = self.name.title().replace("-", "")
        solutions = {stem + "Solutions": self.solution_outputs} if self.has_solutions else {}
        return {stem + "Result": self.outputs} | solutions

    @property
    def options(self) -> list[Option]:
        own = {TOLERANCE: self.uses_tolerance, SKIP_LEAVING: self.uses_skip_leaving, ALL: self.has_solutions}
        return [*(option for option, is_used in own.items() if is_used), *ALWAYS]


def signature(query: Query, returned: str, all_parameter: str = "") -> str:
    needed = [f"{each.name}: ArrayLike" for each in query.inputs if not each.is_optional]
    optional = [
        f"{each.name}: ArrayLike | None = {each.default}" for each in query.inputs if each.is_optional
    ]
    # One that the table has among the others goes by name only, or a call in that order would be misread.
    come_last = not any(each.is_optional for each in query.inputs[: len(needed)])
    options = [
        (each is ALL and all_parameter) or f"{each.name}: {each.annotation} = {each.default}"
        for each in query.options
    ]
    parameters = [*needed, *([*optional, "*"] if come_last else ["*", *optional]), *options]
    return (
        f"def {query.function}(\n" + "".join(f"    {each},\n" for each in parameters) + f") -> {returned}:\n"
    )


def listed(columns: list[Column]) -> str:
    text = ", ".join(each.name for each in columns if not each.is_optional)
    on_request = ", ".join(each.name for each in columns if each.is_optional)
    return text + (f"; and if `columns` names them, {on_request}." if on_request else ".")


def docstring(query: Query, core: Any, number: int) -> str:
    lines = [query.summary[0].upper() + query.summary[1:] + ".", "", "Parameters", "----------"]
    inputs = iter(query.inputs)
    for shape, count in query.operands:
        lines.append(", ".join(each.name for each in islice(inputs, count)) + " : array_like")
        lines += [f"    {SHAPES[shape].capitalize()}."] if shape < len(SHAPES) else []
    for option in query.options:
        lines += [f"{option.name} : {option.annotation}", f"    {option.meaning}"]
    lines += ["", "Returns", "-------", "Result"]
    returned = ["Columns in the shape that the inputs broadcast to: " + listed(query.outputs)]
    returned += ["With `all`, flat columns: " + listed(query.solution_outputs)] * query.has_solutions
    for text in returned:
        lines += textwrap.wrap(text, 100, initial_indent="    ", subsequent_indent="    ")

    values = tuple(map(float, query.example.split(",")))
    answer = vars(core.query(number, False, values, (SimpleNamespace,), None, None, 1, None, 0, False))
    arguments = ", ".join(f"{each.name}={value:g}" for each, value in zip(query.inputs, values, strict=True))
    name = next((name for name in answer if name != "status" and math.isfinite(answer[name])), "status")
    lines += ["", "Examples", "--------", f">>> print(graze.{query.function}({arguments}).{name})"]
    return textwrap.indent('"""' + "\n".join([*lines, str(answer[name]), '"""\n']), "    ")


def classes(query: Query) -> Iterator[str]:
    for kind, columns in query.kinds.items():
        fields = "".join(f"    {each.name}: {ARRAY_TYPES[each.dtype.name]}\n" for each in columns)
        yield f"class {kind}(Result):\n{fields}"


def function(query: Query, text: str, number: int) -> str:
    def passed(option: Option) -> str:
        return option.name if option in query.options else option.default

    inputs = ", ".join(each.name for each in query.inputs)
    kinds = ", ".join(query.kinds)
    options = ", ".join(map(passed, (*ALWAYS, TOLERANCE, SKIP_LEAVING)))
    body = f"    return _query({number}, {passed(ALL)}, ({inputs}), ({kinds},), {options})\n"
    return signature(query, " | ".join(query.kinds)) + text + body


def stub(query: Query, text: str) -> str:
    plain, *solutions = query.kinds
    if not solutions:
        return signature(query, plain) + text
    forms = {
        plain: "all: Literal[False] = False",
        solutions[0]: "all: Literal[True]",
        " | ".join(query.kinds): "all: bool",
    }
    return "".join("@overload\n" + signature(query, kind, form) + text for kind, form in forms.items())


def main(module: Path, folder: Path) -> None:
    spec = importlib.util.spec_from_file_location("graze._core", module)
    assert spec
    core = importlib.util.module_from_spec(spec)
    queries = [
        Query(**row | {key: [Column(*each) for each in row[key]] for key in row if key.endswith("puts")})
        for row in core.queries()
    ]
    names = f"__all__ = {[query.function for query in queries]}\n"
    source = [HEADER.format(typing="SupportsFloat", core="from ._core import query as _query\n"), names]
    stubs = [HEADER.format(typing="Literal, SupportsFloat, overload", core=""), names]
    for number, query in enumerate(queries):
        text = docstring(query, core, number)
        source += [*classes(query), function(query, text, number)]
        stubs += [*classes(query), stub(query, text)]
    (folder / "_queries.py").write_text("\n\n".join(source), encoding="utf-8")
    (folder / "_queries.pyi").write_text("\n".join(stubs), encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
