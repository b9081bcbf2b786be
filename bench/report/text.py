"""Numbers and tables that read well both in a terminal and as Markdown."""

from collections.abc import Sequence


def figure(value: float) -> str:
    """Three significant digits, and no exponent."""
    return f"{value:,.0f}" if value >= 99.95 or value == 0 else f"{value:#.3g}"


def percent(fraction: float) -> str:
    return f"{figure(100 * fraction)}%"


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Empty if there are no rows."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    lines = [header, ["-" * width for width in widths], *rows] if rows else []
    return "".join("| " + " | ".join(map(str.ljust, line, widths)) + " |\n" for line in lines)
