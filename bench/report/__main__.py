"""Given one file of results, prints its tables and saves them and a chart. Given two, compares them."""

import sys
from pathlib import Path

from .chart import chart
from .details import comparison_table, loop_table, peer_table, query_table, textbook_table
from .results import BadResults, load
from .targets import target_table


def report(path: Path) -> None:
    results = load(path)
    sections = {
        "Beside the unchecked loop, in ns a row": loop_table(results),
        "Each query, in ns a row": query_table(results),
        "Libraries": peer_table(results),
        "Wrong statuses of the textbook loops": textbook_table(results),
    }
    text = "".join(f"\n### {title}\n\n{table}" for title, table in sections.items() if table)
    print(f"\n{results.machine}\n{text}\n### Targets\n\n{target_table(results)}\nResults: {path}")
    for label, suffix, content in (
        ("Tables", ".md", text and results.machine + "\n" + text),
        ("Chart", ".svg", chart(results)),
    ):
        if content:
            path.with_suffix(suffix).write_text(content, encoding="utf-8")
            print(f"{label + ':':8} {path.with_suffix(suffix)}")


def compare(before_path: Path, after_path: Path) -> None:
    before, after = load(before_path), load(after_path)
    table = comparison_table(before, after)
    if not table:
        raise BadResults(f"{before_path} and {after_path} have no benchmark in common")
    print(f"Before: {before.machine}\nAfter:  {after.machine}\n\n{table}", end="")
    unmatched = {each.name for each in before.all} ^ {each.name for each in after.all}
    if unmatched:
        print(f"\nBenchmarks in only one of the files: {len(unmatched)}")


def main(paths: list[Path]) -> int:
    try:
        if len(paths) == 1:
            report(*paths)
        else:
            compare(*paths)
    except (BadResults, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0


sys.exit(main([Path(argument) for argument in sys.argv[1:]]))
