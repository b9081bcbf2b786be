"""What the tests share. The command is their witness: it reaches the library by another way."""

import csv
import os
import re
import subprocess
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import numpy as np

import graze

ROOT = Path(__file__).resolve().parents[2]


def command(*words: object, text: str = "") -> str:
    words = [os.environ["GRAZE_COMMAND"], *map(str, words)]
    return subprocess.run(words, input=text, capture_output=True, text=True, check=True).stdout


def query_names() -> list[str]:
    return re.findall(r"(?m)^  (\S+)", command("--help").split("Queries:\n")[1].split("\n\n")[0])


def as_csv(columns: dict) -> str:
    rows = zip(*(np.ravel(each).tolist() for each in np.broadcast_arrays(*columns.values())), strict=True)
    return "\n".join(",".join(map(str, row)) for row in [columns, *rows]) + "\n"


def from_csv(text: str, real: type) -> dict:
    def parse(name: str, cells: list[str]) -> np.ndarray:
        if name == "status":
            return np.array([graze.Status[cell.upper()] for cell in cells], np.uint8)
        if name in ("row", "index", "i", "j"):
            return np.array([int(cell or graze.NO_INDEX) for cell in cells], np.uint32)
        if name.startswith("sign"):
            return np.array(list(map(int, cells)), np.int8)
        return np.array([float(cell or "nan") for cell in cells], real)

    names, *rows = csv.reader(text.splitlines())
    return {name: parse(name, [row[k] for row in rows]) for k, name in enumerate(names)}


def assert_same(result: object, expected: object) -> None:
    """The same columns, types, shapes and bits."""
    result, expected = dict(result), dict(expected)
    assert result.keys() == expected.keys()
    for name, column in result.items():
        assert (column.dtype, column.shape) == (expected[name].dtype, expected[name].shape), name
        assert column.tobytes() == expected[name].tobytes(), name


def uniform(shape: object, low: float = -10, high: float = 10, seed: int = 0) -> np.ndarray:
    return np.random.default_rng(seed).uniform(low, high, shape)


def lines_and_circles(count: int, real: type = np.float64) -> list[np.ndarray]:
    return [*uniform((6, count)).astype(real), uniform(count, 1, 10).astype(real)]


def peak_bytes(work: Callable[[], object]) -> int:
    """NumPy reports its arrays and buffers to tracemalloc."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
