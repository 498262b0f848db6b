"""Runs checks on one test file, and holds findings and fixes against its CHECK comments.

This is lit's %check; docs/adding-a-check.md describes it. LLVM's tools are taken from PATH.
"""

import argparse
import difflib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

DIRECTIVE = re.compile(rb"// *(?:CHECK-[A-Z0-9-]+|RUN):[^\r\n]*")
DIRECTIVE_ENDING = r"(?:-(?:NEXT|SAME|NOT|DAG|EMPTY|LABEL|COUNT-\d+))?:"
DIAGNOSTIC = re.compile(r"(?:\S.*:\d+:\d+: )?(?:warning|error|note): ")
FINDING = re.compile(r"(?:^|: )(?:warning|error): ", re.MULTILINE)
# Notes that clang-tidy adds by itself.
BOILERPLATE = re.compile(r"note: (?:FIX-IT applied|expanded from|\(skipping \d+ expansions)")


class TestFailure(Exception):
    """The file does not behave as its comments say."""


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="%check", description=__doc__, allow_abbrev=False)
    parser.add_argument("--plugin", required=True)
    parser.add_argument("checks", help="names of checks, joined by commas")
    parser.add_argument("source", type=Path)
    parser.add_argument("temporary", help="stem of the scratch folder")
    parser.add_argument("--target", help="value of opengl.Target")
    parser.add_argument("--option", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--suffix", default="", help="read CHECK-MESSAGES-SUFFIX and so on")
    parser.add_argument("--fix-notes", action="store_true", help="for CHECK-FIXES as well")
    parser.add_argument("--rounds", type=int, default=1, help="how often to apply the fixes")
    end = words.index("--") if "--" in words else len(words)
    arguments = parser.parse_args(words[:end])
    arguments.flags = words[end + 1 :]
    return arguments


def configuration(arguments: argparse.Namespace) -> str:
    options = {"opengl.Target": arguments.target} if arguments.target else {}
    for option in arguments.option:
        key, _, value = option.partition("=")
        options[key if "." in key else f"opengl.{key}"] = value
    return json.dumps(
        {"Checks": f"-*,{arguments.checks}", "HeaderFilterRegex": ".*", "CheckOptions": options}
    )


def run(command: list[str], text: str | None = None) -> str:
    result = subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", errors="replace", check=False
    )
    if result.returncode != 0:
        raise TestFailure(
            f"{Path(command[0]).name} exited with {result.returncode}:\n"
            f"{result.stdout}{result.stderr}"
        )
    return result.stdout


class WorkingCopy:
    """A copy of the test and of the Inputs folder beside it, for clang-tidy to edit."""

    def __init__(self, arguments: argparse.Namespace, name: str) -> None:
        self.arguments = arguments
        source = arguments.source
        folder = Path(f"{arguments.temporary}.{name}{arguments.suffix}")
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)

        # Left in, a CHECK-FIXES comment would match itself.
        self.main = folder / source.name
        self.main.write_bytes(DIRECTIVE.sub(b"//", source.read_bytes()))
        inputs, copied_inputs = source.parent / "Inputs", folder / "Inputs"
        if inputs.is_dir():
            shutil.copytree(inputs, copied_inputs)
        self.flags = [flag.replace(str(inputs), str(copied_inputs)) for flag in arguments.flags]
        self.flags += ["-iquote", str(source.parent)]
        self.originals = {p: p.read_bytes() for p in sorted(folder.rglob("*")) if p.is_file()}

    def fix(self, mode: str) -> str:
        """Applies every round of fixes, compiles the result, and returns round 1's diagnostics."""
        command = ["clang-tidy", "--load", self.arguments.plugin, "--quiet", mode]
        command += [f"--config={configuration(self.arguments)}", str(self.main), "--", *self.flags]
        output = run(command)
        if self.changed_files():
            for _ in range(self.arguments.rounds - 1):
                run(command)
            try:
                run(["clang", "-fsyntax-only", str(self.main), *self.flags])
            except TestFailure as failure:
                raise TestFailure(f"{mode} broke the code:\n{self.diff()}{failure}") from None
        return "".join(
            line
            for line in output.splitlines(keepends=True)
            if DIAGNOSTIC.match(line) and not BOILERPLATE.search(line)
        )

    def changed_files(self) -> list[Path]:
        return [path for path, before in self.originals.items() if path.read_bytes() != before]

    def text(self) -> str:
        """The test file, followed by each header that a fix changed."""
        headers = [path for path in self.changed_files() if path != self.main]
        return "".join(path.read_text("utf-8", "replace") for path in [self.main, *headers])

    def diff(self) -> str:
        lines: list[str] = []
        for path in self.changed_files():
            before = self.originals[path].decode("utf-8", "replace").splitlines(keepends=True)
            after = path.read_bytes().decode("utf-8", "replace").splitlines(keepends=True)
            lines += difflib.unified_diff(before, after, path.name, str(path))
        return "".join(lines)


class Expectations:
    """The comments of one kind (MESSAGES, NOTES, FIXES or SUGGESTED) that apply to this run."""

    def __init__(self, arguments: argparse.Namespace, kind: str) -> None:
        self.source = arguments.source
        text = self.source.read_text("utf-8", "replace")
        wanted = [f"CHECK-{kind}-{suffix}".rstrip("-") for suffix in arguments.suffix.split(",")]
        self.prefixes = [prefix for prefix in wanted if re.search(prefix + DIRECTIVE_ENDING, text)]

    def __bool__(self) -> bool:
        return bool(self.prefixes)

    def match(self, text: str, *options: str) -> None:
        prefixes = f"--check-prefixes={','.join(self.prefixes)}"
        run(["FileCheck", str(self.source), prefixes, "--allow-empty", *options], text)


def test(arguments: argparse.Namespace) -> None:
    copy = WorkingCopy(arguments, "fixed")
    diagnostics = copy.fix("--fix-notes" if arguments.fix_notes else "--fix")

    if messages := Expectations(arguments, "MESSAGES"):
        messages.match(diagnostics, "--implicit-check-not={{warning|error}}:")
    elif FINDING.search(diagnostics):
        raise TestFailure(f"there is no CHECK-MESSAGES, but the file is not silent:\n{diagnostics}")

    if notes := Expectations(arguments, "NOTES"):
        notes.match(diagnostics, "--implicit-check-not=note:")

    if fixes := Expectations(arguments, "FIXES"):
        fixes.match(copy.text(), "--strict-whitespace")
    elif copy.changed_files():
        raise TestFailure(f"there is no CHECK-FIXES, but the file was changed:\n{copy.diff()}")

    if suggested := Expectations(arguments, "SUGGESTED"):
        if not arguments.fix_notes:
            copy = WorkingCopy(arguments, "suggested")
            copy.fix("--fix-notes")
        suggested.match(copy.text(), "--strict-whitespace")


def main() -> int:
    try:
        test(parse_arguments(sys.argv[1:]))
    except TestFailure as failure:
        print(failure, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
