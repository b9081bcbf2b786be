"""Runs the examples in Markdown pages, compares what they print, and follows the pages' local links.

A `console` block holds `$ command` lines, each followed by what it prints. A command goes on after a
final backslash and through a here-document. The commands of a page share one shell, in a scratch
folder that has `tools/examples`, `tools/run` and `build`, with graze on PATH.

A `c` block with a `main` is compiled and run, and must print the `text` block that follows it.
"""

import argparse
import difflib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^( *)```(\w*).*\n((?:.*\n)*?)\1```$", re.MULTILINE)
SEPARATOR = "\x1e"


@dataclass
class Block:
    line: int
    language: str
    text: str


@dataclass
class Example:
    line: int
    code: str
    expected: str
    printed: str = "(it did not run)\n"


def read_blocks(page: str) -> list[Block]:
    return [
        Block(page.count("\n", 0, found.start()) + 1, found[2], re.sub(f"(?m)^{found[1]}", "", found[3]))
        for found in BLOCK.finditer(page)
    ]


def is_unfinished(command: str) -> bool:
    ending = re.search(r"(?<!<)<<-? *['\"]?(\w+)", command)
    return command.endswith("\\\n") or bool(ending and ending[1] not in command.splitlines())


def read_commands(block: Block) -> list[Example]:
    commands: list[Example] = []
    for line, text in enumerate(block.text.splitlines(keepends=True), block.line + 1):
        if commands and is_unfinished(commands[-1].code):
            commands[-1].code += text
        elif text.startswith("$ "):
            commands.append(Example(line, text[2:], ""))
        elif commands:
            commands[-1].expected += text
        else:
            commands.append(Example(line, "", text))
    return commands


def run(words: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    environment = os.environ | {"PATH": f"{folder / 'bin'}:{os.environ['PATH']}", "LC_ALL": "C"}
    return subprocess.run(
        words,
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        timeout=300,
    )


def run_commands(blocks: list[Block], folder: Path) -> list[Example]:
    commands = [each for block in blocks if block.language == "console" for each in read_commands(block)]
    # The status is put back, so that the next command can show it.
    separate = f"last_status=$?; printf '{SEPARATOR}'; (exit $last_status)\n"
    output = run(["bash", "-c", "".join(each.code + separate for each in commands)], folder).stdout
    for each, printed in zip(commands, output.split(SEPARATOR), strict=False):
        each.printed = printed
    return commands


def run_program(source: str, folder: Path, compile_words: list[str]) -> str:
    (folder / "example.c").write_text(source, encoding="utf-8")
    compiled = run([compile_words[0], "example.c", "-o", "example", *compile_words[1:]], folder)
    if compiled.returncode:
        return "(it did not compile)\n" + compiled.stdout
    ran = run(["./example"], folder)
    return ran.stdout + (f"(exit status {ran.returncode})\n" if ran.returncode else "")


def run_programs(blocks: list[Block], folder: Path, compile_words: list[str]) -> Iterator[Example]:
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        if block.language == "c" and re.search(r"\bmain *\(", block.text):
            expected = following.text if following and following.language == "text" else "(no text block)\n"
            yield Example(block.line, block.text, expected, run_program(block.text, folder, compile_words))


def run_examples(page: str, graze: Path, compile_words: list[str]) -> list[Example]:
    blocks = read_blocks(page)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(ROOT / "tools/examples", folder / "tools/examples")
        (folder / "bin").mkdir()
        for link, target in (("bin/graze", graze), ("tools/run", graze), ("build", graze.parent)):
            (folder / link).symlink_to(target)
        return [*run_programs(blocks, folder, compile_words), *run_commands(blocks, folder)]


def broken_links(path: Path, page: str) -> Iterator[str]:
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page))
    for target in re.findall(r"(?:\]\(|src=\")([^)\"#\s]+)", prose):
        if ":" not in target and not (path.parent / target).exists():
            yield f"{path}: the link to {target} leads nowhere\n"


def difference(path: Path, example: Example) -> str:
    shown, printed = (text.splitlines(keepends=True) for text in (example.expected, example.printed))
    lines = difflib.unified_diff(shown, printed, "the page", "the run")
    return f"{path}:{example.line}: the example prints something else\n" + "".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graze", type=Path, required=True, help="the command")
    parser.add_argument("--compile", type=shlex.split, required=True, help="compiler, flags and libraries")
    parser.add_argument("pages", type=Path, nargs="+", help="files, or folders to search")
    arguments = parser.parse_args()
    faults: list[str] = []
    count = 0
    for given in arguments.pages:
        for path in sorted(given.rglob("*.md")) if given.is_dir() else [given]:
            page = path.read_text(encoding="utf-8")
            examples = run_examples(page, arguments.graze.resolve(), arguments.compile)
            count += len(examples)
            faults += [difference(path, each) for each in examples if each.printed != each.expected]
            faults += broken_links(path, page)
    print(*faults, f"{count} examples, {len(faults)} faults", sep="\n")
    return 1 if faults or not count else 0


if __name__ == "__main__":
    sys.exit(main())
