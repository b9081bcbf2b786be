"""Runs the examples in Markdown pages, compares what they print, and follows the pages' local links.

A `console` block holds `$ command` lines, each followed by what it prints. A command goes on after a
final backslash and through a here-document. The commands of a page share one shell, in a scratch
folder that has `tools/examples` (also as `examples`), `tools/run` and `build`, with graze on PATH and the
project's folder in $SOURCES.

A `c` block with a `main` is compiled and run, and must print the `text` block that follows it.

With --exact, which the tests of the command use, a command is followed by its standard output, then by each
line of its standard error after `! `, and then by `[status]` unless that is 0. Control characters and bytes
that are not UTF-8 are shown as escapes, and a missing last line end as `(no line end)`.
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


def run(words: list[str], folder: Path, errors: int = subprocess.STDOUT) -> tuple[int, str, str]:
    environment = os.environ | {"PATH": f"{folder / 'bin'}:{os.environ['PATH']}", "LC_ALL": "C"}
    ran = subprocess.run(
        words,
        cwd=folder,
        env=environment | {"SOURCES": str(ROOT)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=errors,
        timeout=300,
    )
    out, err = ((data or b"").decode(errors="backslashreplace") for data in (ran.stdout, ran.stderr))
    return ran.returncode, out, err


def shown_exactly(text: str, prefix: str = "") -> str:
    text = re.sub(r"[\0-\x08\x0b-\x1f\ufeff]", lambda found: repr(found[0])[1:-1], text)
    text += "(no line end)\n" if text and not text.endswith("\n") else ""
    return "".join(prefix + line for line in text.splitlines(keepends=True))


def run_commands(blocks: list[Block], folder: Path, is_exact: bool) -> list[Example]:
    commands = [each for block in blocks if block.language == "console" for each in read_commands(block)]
    # The status is put back, so that the next command can show it.
    separate = f"last_status=$?; printf '{SEPARATOR}%s{SEPARATOR}' $last_status; "
    separate += f"printf '{SEPARATOR}' >&2; " * is_exact + "(exit $last_status)\n"
    script = "".join(each.code + separate for each in commands)
    _, out, err = run(["bash", "-c", script], folder, subprocess.PIPE if is_exact else subprocess.STDOUT)
    parts, messages = out.split(SEPARATOR), iter(err.split(SEPARATOR))
    for each, printed, status in zip(commands, parts[::2], parts[1::2], strict=False):
        each.printed = printed
        if is_exact:
            each.printed = shown_exactly(printed) + shown_exactly(next(messages), "! ")
            each.printed += f"[{status}]\n" * (status != "0")
    return commands


def run_program(source: str, folder: Path, compile_words: list[str]) -> str:
    (folder / "example.c").write_text(source, encoding="utf-8")
    status, printed, _ = run([compile_words[0], "example.c", "-o", "example", *compile_words[1:]], folder)
    if status:
        return "(it did not compile)\n" + printed
    status, printed, _ = run(["./example"], folder)
    return printed + (f"(exit status {status})\n" if status else "")


def run_programs(blocks: list[Block], folder: Path, compile_words: list[str]) -> Iterator[Example]:
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        if block.language == "c" and re.search(r"\bmain *\(", block.text):
            expected = following.text if following and following.language == "text" else "(no text block)\n"
            yield Example(block.line, block.text, expected, run_program(block.text, folder, compile_words))


def run_examples(page: str, graze: Path, compile_words: list[str], is_exact: bool) -> list[Example]:
    blocks = read_blocks(page)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(ROOT / "tools/examples", folder / "tools/examples")
        (folder / "bin").mkdir()
        for link, target in (("bin/graze", graze), ("tools/run", graze), ("build", graze.parent)):
            (folder / link).symlink_to(target)
        (folder / "examples").symlink_to("tools/examples")
        return [*run_programs(blocks, folder, compile_words), *run_commands(blocks, folder, is_exact)]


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
    parser.add_argument("--compile", type=shlex.split, default=["cc"], help="compiler, flags and libraries")
    parser.add_argument("--exact", action="store_true", help="tell the streams and the exit status apart")
    parser.add_argument("pages", type=Path, nargs="+", help="files, or folders to search")
    arguments = parser.parse_args()
    faults: list[str] = []
    count = 0
    for given in arguments.pages:
        for path in sorted(given.rglob("*.md")) if given.is_dir() else [given]:
            page = path.read_text(encoding="utf-8")
            examples = run_examples(page, arguments.graze.resolve(), arguments.compile, arguments.exact)
            count += len(examples)
            faults += [difference(path, each) for each in examples if each.printed != each.expected]
            faults += broken_links(path, page)
    print(*faults, f"{count} examples, {len(faults)} faults", sep="\n")
    return 1 if faults or not count else 0


if __name__ == "__main__":
    sys.exit(main())
