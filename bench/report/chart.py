"""An SVG chart of throughput against batch size, with a panel for each precision."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from .results import Result, Results

PANEL_WIDTH, PANEL_HEIGHT = 380, 300
LEFT, TOP, GAP, BOTTOM, LEGEND_WIDTH = 70, 84, 36, 56, 190
PEER_LABELS = {
    "load-store": "loads and stores alone",
    "unchecked": "unchecked -Ofast loop",
    "branching": "branching loop",
    "school": "school formula",
}
GRAZE_COLOURS = ("#0050b0", "#2a9d8f", "#56b4e9", "#8e6bbf", "#5c7a29", "#b05080")
PEER_COLOURS = ("#555555", "#d55e00", "#e69f00", "#cc79a7")


@dataclass(frozen=True)
class LogAxis:
    low: float
    high: float
    start: float
    end: float

    def place(self, value: float) -> float:
        return self.start + (self.end - self.start) * math.log(value / self.low, self.high / self.low)


def millions_a_second(result: Result) -> float:
    return 1000 / result.ns


def label(x: float, y: float, words: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {more}>{escape(words)}</text>'


def line(points: list[tuple[float, float]], style: str) -> str:
    return '<polyline points="' + " ".join(f"{x:.1f},{y:.1f}" for x, y in points) + f'" fill="none" {style}/>'


def count_label(count: int) -> str:
    return next(
        f"{count // size}{unit}" for size, unit in ((1 << 20, "M"), (1 << 10, "K"), (1, "")) if count >= size
    )


def rate_ticks(charted: list[Result]) -> list[float]:
    """Steps of 1, 2 and 5, from below the slowest result to above the fastest."""
    rates = [millions_a_second(each) for each in charted]
    steps = [digit * 10.0**power for power in range(-4, 8) for digit in (1, 2, 5)]
    low, high = max(s for s in steps if s < min(rates)), min(s for s in steps if s > max(rates))
    return [step for step in steps if low <= step <= high]


def series_styles(charted: list[Result]) -> dict[str, str]:
    """graze is drawn solid, its best back end boldest, and the peers dashed."""
    contenders = list(dict.fromkeys(each.contender for each in charted))
    styles = {}
    for rank, name in enumerate(name for name in contenders if name not in PEER_LABELS):
        styles[name] = (
            f'stroke="{GRAZE_COLOURS[rank % len(GRAZE_COLOURS)]}" stroke-width="{1.5 if rank else 3}"'
        )
    for name, colour in zip(PEER_LABELS, PEER_COLOURS, strict=True):
        if name in contenders:
            styles[name] = f'stroke="{colour}" stroke-width="1.8" stroke-dasharray="6 3"'
    return styles


def panel(charted: list[Result], precision: str, left: float) -> Iterator[str]:
    counts = [each.count for each in charted]
    ticks = rate_ticks(charted)
    across = LogAxis(min(counts), max(counts), left, left + PANEL_WIDTH)
    up = LogAxis(ticks[0], ticks[-1], TOP + PANEL_HEIGHT, TOP)
    yield label(left + PANEL_WIDTH / 2, TOP - 10, precision, more='font-weight="bold"')
    yield label(left + PANEL_WIDTH / 2, up.start + 40, "rows in a batch")
    for tick in ticks:
        yield line([(across.start, up.place(tick)), (across.end, up.place(tick))], 'stroke="#e2e2e2"')
        if left == LEFT:
            yield label(left - 6, up.place(tick) + 4, f"{tick:,g}", "end")
    for count in (4**power for power in range(16) if across.low <= 4**power <= across.high):
        yield line([(across.place(count), up.start), (across.place(count), up.end)], 'stroke="#e2e2e2"')
        yield label(across.place(count), up.start + 18, count_label(count))
    for contender, style in reversed(series_styles(charted).items()):
        series = [each for each in charted if (each.precision, each.contender) == (precision, contender)]
        yield line([(across.place(each.count), up.place(millions_a_second(each))) for each in series], style)


def legend(charted: list[Result], left: float) -> Iterator[str]:
    for rank, (contender, style) in enumerate(series_styles(charted).items()):
        y = TOP + 10 + 22 * rank
        yield line([(left, y), (left + 26, y)], style)
        yield label(left + 32, y + 4, PEER_LABELS.get(contender, f"graze, {contender}"), "start")


def results_to_chart(results: Results) -> list[Result]:
    """Those curves of the work with the most points."""
    scattered = [each for each in results.where(rows="scattered") if not each.work.startswith("scene-")]
    lengths = Counter((each.work, each.precision, each.contender) for each in scattered)
    curves = [each for each in scattered if lengths[each.work, each.precision, each.contender] > 1]
    points = Counter(each.work for each in curves)
    return [each for each in curves if each.work == points.most_common(1)[0][0]]


def chart(results: Results) -> str | None:
    """None if no pair query was run at more than one size."""
    charted = results_to_chart(results)
    if not charted:
        return None
    precisions = sorted({each.precision for each in charted})
    lefts = [LEFT + k * (PANEL_WIDTH + GAP) for k in range(len(precisions) + 1)]
    width, height = lefts[-1] + LEGEND_WIDTH - 16, TOP + PANEL_HEIGHT + BOTTOM
    title = charted[0].work.replace(":t", " (status, t1, t2)") + " on scattered rows"
    middle = TOP + PANEL_HEIGHT / 2
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#222">',
        '<rect width="100%" height="100%" fill="white"/>',
        label(LEFT, 26, title, "start", 'font-size="17" font-weight="bold"'),
        label(LEFT, 45, results.machine, "start", 'fill="#666"'),
        label(18, middle, "million rows a second", more=f'transform="rotate(-90 18 {middle})"'),
    ]
    for precision, left in zip(precisions, lefts, strict=False):
        parts += panel(charted, precision, left)
    return "\n".join([*parts, *legend(charted, lefts[-1] - 16), "</svg>\n"])
