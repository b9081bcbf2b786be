"""The wheel, its types, and the examples in the manual."""

import importlib.metadata
import re
import runpy
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

import graze
from support import ROOT, command

SITE = Path(graze.__file__).parents[1]


def run(*words, folder):
    ran = subprocess.run([sys.executable, "-m", *map(str, words)], cwd=folder, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr


def test_it_is_installed_outside_the_checkout_and_needs_only_numpy():
    assert not SITE.is_relative_to(ROOT)
    distribution = importlib.metadata.distribution("graze-geometry")
    assert [re.match(r"\w+", each)[0] for each in distribution.requires] == ["numpy"]
    assert distribution.version == graze.__version__ == command("--version").split()[-1]


def test_the_statuses_are_those_of_the_header():
    declared = (ROOT / "include/graze/core.h").read_text().split("enum graze_status")[1].split("}")[0]
    assert re.findall(r"GRAZE_(\w+) = (\d+)", declared) == [
        (each.name, str(each.value)) for each in graze.Status
    ]


@pytest.mark.skipif(sys.platform != "linux", reason="auditwheel is for Linux")
def test_auditwheel_finds_no_library_to_add(tmp_path):
    [wheel] = SITE.parent.glob("*.whl")
    run("auditwheel", "repair", "--wheel-dir", ".", wheel, folder=tmp_path)
    [repaired] = tmp_path.glob("*-abi3-m*linux_*.whl")
    assert b"graze_geometry.libs" not in repaired.read_bytes()


TYPED_USE = """
import graze, numpy as np
from numpy.typing import NDArray

hits = graze.line_circle(0, 0, 1, 0, np.zeros(3), [1, 2, 3], r=2)
status: NDArray[np.uint8] = graze.line_circle(0, 0, 1, 0, 0, 0, 1, out=hits).status
t1: NDArray[np.float64] = hits.t1
row: NDArray[np.uint32] = graze.fit_line_line(0, 1, 0, 1, 0, 0, 2, all=True).row
index: NDArray[np.uint32] = graze.Scene(hits.x1, hits.y1, 1).cast(0, 0, 1, 0).index
graze.offset(graze.fillet([np.zeros((4, 3))], 1), np.float32(1))[0].shape
graze.fillet([], 1, return_radii=bool(row.size))
corners: NDArray[np.bool_] = graze.union([], graze.weld([]), return_sources=True)[1][0].is_corner
graze.Scene().nearest(0, 0, k=np.int64(2))

# Strict mypy reports any of these that is no error.
graze.offset([], 1, join_style="miter")  # type: ignore[call-overload]
hits.t  # type: ignore[attr-defined]
graze.line_circle(0, 0, 1, 0, 0, 0)  # type: ignore[call-overload]
graze.point_in_circle(0, 0, 0, 0, 1, all=True)  # type: ignore[call-arg]
"""


def test_mypy_passes_the_package_and_sees_a_users_mistakes(tmp_path):
    (tmp_path / "use.py").write_text(TYPED_USE)
    run("mypy", "--strict", "-p", "graze", "-m", "use", folder=tmp_path)


def test_ruff_passes_the_generated_functions(tmp_path):
    rules = "--config", ROOT / ".ci/ruff.toml", "--ignore", "E501,I001,RUF022"  # Layout aside.
    run("ruff", "check", *rules, *SITE.glob("graze/_queries.py*"), folder=tmp_path)


PAGES = [page for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")] if "```python" in page.read_text()]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_print_what_the_manual_shows(page, tmp_path, monkeypatch, capsys):
    """The `python` blocks of a page share their names. Each prints the `text` block after it, if any."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    blocks = runpy.run_path(str(ROOT / "tests/docs/check_pages.py"))["read_blocks"](page.read_text())
    names = {}
    for block, following in pairwise([*blocks, blocks[-1]]):
        if block.language == "python":
            exec(compile("\n" * block.line + block.text, page, "exec"), names)
            assert capsys.readouterr().out == (following.text if following.language == "text" else "")
    for picture in re.findall(r'savefig\("(.*?)"', page.read_text()):
        assert (tmp_path / picture).stat().st_size > 10000 and (page.parent / picture).exists()
