"""A scratch copy of a program, in which mistakes are planted and looked for."""

import json
import os
import re
import shlex
import shutil
import subprocess
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from rendering.generator import generate
from rendering.workspace import SOFTPIPE, Fault, Workspace

from .text import Edit, Text, apply

SHADER_SUFFIXES = {
    ".glsl",
    ".vert",
    ".frag",
    ".geom",
    ".comp",
    ".vs",
    ".fs",
    ".gs",
    ".vsh",
    ".fsh",
    ".vertexshader",
    ".fragmentshader",
}
LINE_MARKER = re.compile(r'# (\d+) "(.*)"([ \d]*)')
# Every byte is a character, so a file is written back as it was read.
ENCODING = "latin-1"


class Unusable(Exception):
    """A program or runner with which nothing can be measured."""


class Finding(NamedTuple):
    file: str
    line: int
    check: str


class Program:
    def __init__(self, name: str, folder: Path, runner: list[str]) -> None:
        self.name = name
        self.folder = folder
        self._runner = runner

    @cached_property
    def texts(self) -> dict[str, Text]:
        """The files that may be changed, by their paths within the folder."""
        raise NotImplementedError

    def shows_mistake(self) -> bool:
        """Whether a run of the program as it is now goes wrong; true if it cannot be run."""
        return True

    def read(self, file: str) -> str:
        return (self.folder / file).read_bytes().decode(ENCODING)

    @contextmanager
    def planted(self, file: str, edits: list[Edit]) -> Iterator[None]:
        path, original = self.folder / file, self.read(file)
        if not path.resolve().is_relative_to(self.folder):
            raise Unusable(f"{file} is not a file of the copy of {self.name}")
        path.chmod(0o644)
        path.write_bytes(apply(original, edits).encode(ENCODING))
        try:
            yield
        finally:
            path.write_bytes(original.encode(ENCODING))

    def analyse(self) -> tuple[Counter[Finding], list[str]]:
        """Return the findings, and why each file that was not analysed was not."""
        command = [*self._runner, "--quiet", "--format=json"]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, check=False)
        try:
            report = json.loads(done.stdout)
        except json.JSONDecodeError:
            reason = done.stderr.decode(errors="replace").strip()
            raise Unusable(f"the runner gave no report on {self.name}: {reason}") from None
        findings = Counter(Finding(f["file"], f["line"], f["check"]) for f in report["findings"])
        return findings, [f"{f['file']} {f['reason']}" for f in report["failures"]]

    @cached_property
    def known(self) -> Counter[Finding]:
        """The findings without a mistake. Ask before planting one."""
        findings, failures = self.analyse()
        if failures:
            raise Unusable(f"{self.name}: {failures[0]}")
        return findings


class Project(Program):
    """The files of a compilation database. The folder that holds them all is copied."""

    def __init__(self, database: Path, work: Path, runner: list[str], taken: set[str]) -> None:
        try:
            entries = json.loads(database.read_bytes())
            folders = [Path(entry["directory"]) for entry in entries]
            files = [Path(entry["directory"], entry["file"]) for entry in entries]
            commands = [
                entry.get("arguments") or shlex.split(entry["command"]) for entry in entries
            ]
            # A header that is reached through ".." must keep its place beside the sources.
            headers = [
                folder / path
                for folder, command in zip(folders, commands, strict=True)
                for path in _live_lines(str(folder), command)
                if ".." in Path(path).parts
            ]
            paths = [os.path.normpath(each) for each in folders + files + headers]
            root = Path(os.path.commonpath(paths))
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise Unusable(f"cannot read the database {database}: {error}") from None
        if work.is_relative_to(root.resolve()):
            raise Unusable(f"{root}, which is to be copied, holds {work}; give another --work")
        name = root.name
        for outer in root.parents:
            if name not in taken:
                break
            name = f"{outer.name}-{name}"
        if name in taken:
            raise Unusable(f"the program in {root} is given more than once")
        super().__init__(name, work / name, [*runner, "-p", "."])
        shutil.rmtree(self.folder, ignore_errors=True)
        shutil.copytree(
            root,
            self.folder,
            symlinks=True,
            ignore=shutil.ignore_patterns(".git", "compile_commands.json"),
        )

        def moved(text: object) -> str:
            return re.sub(
                re.escape(str(root)) + r"(?![^/\"])", lambda _: str(self.folder), str(text)
            )

        self._commands = [
            (moved(d), [moved(a) for a in c]) for d, c in zip(folders, commands, strict=True)
        ]
        copied = [
            {"directory": folder, "file": moved(file), "arguments": command}
            for (folder, command), file in zip(self._commands, files, strict=True)
        ]
        (self.folder / "compile_commands.json").write_text(json.dumps(copied))

    @cached_property
    def texts(self) -> dict[str, Text]:
        live: dict[Path, set[int]] = defaultdict(set)
        for folder, command in self._commands:
            for path, lines in _live_lines(folder, command).items():
                live[Path(folder, path).resolve()] |= lines
        own = sorted(path for path in live if path.is_relative_to(self.folder) and path.is_file())
        names = {str(path.relative_to(self.folder)): path for path in own}
        texts = {name: Text(self.read(name), live[path]) for name, path in names.items()}
        return texts | {name: Text(self.read(name), glsl=True) for name in self._shaders(texts)}

    def _shaders(self, texts: dict[str, Text]) -> list[str]:
        """Return the GLSL files that a literal names; of several, the nearest to the source."""
        by_name = defaultdict(list)
        for path in sorted(self.folder.rglob("*")):
            if path.suffix in SHADER_SUFFIXES and path.is_file() and not path.is_symlink():
                for name in (path.name, path.stem):
                    by_name[name].append(str(path.relative_to(self.folder)))
        named = set()
        for source, text in texts.items():
            for literal in text.literals:
                found = by_name.get(literal.text.strip('"').rpartition("/")[2])
                if found and text.is_live(literal.start):
                    named.add(max((len(os.path.commonpath([source, f])), f) for f in found)[1])
        return sorted(named)


def _live_lines(folder: str, command: list[str]) -> dict[str, set[int]]:
    """Return the lines that the preprocessor keeps, of all files but system headers."""
    outputs = {"-o", "-MF", "-MT", "-MQ"}
    kept = [
        word
        for previous, word in zip(["", *command], command, strict=False)
        if previous not in outputs and not re.match(r"-M|-o|-c$|-Wp,-M", word)
    ]
    try:
        done = subprocess.run([*kept, "-E"], cwd=folder, capture_output=True, check=False)
    except OSError as error:
        raise Unusable(f"cannot run {command[0]}: {error.strerror}") from None
    if done.returncode:
        raise Unusable(f"cannot preprocess: {done.stderr.decode(errors='replace').strip()}")
    live: dict[str, set[int]] = defaultdict(set)
    parts = re.split(f"(?m)^{LINE_MARKER.pattern}\n", done.stdout.decode(ENCODING))
    for first, file, flags, text in zip(*(parts[i::4] for i in range(1, 5)), strict=True):
        if "3" not in flags:
            live[file] |= {n for n, line in enumerate(text.split("\n"), int(first)) if line.strip()}
    return live


class Generated(Program):
    """A program of the generator. Mesa tells whether a change to it is a mistake."""

    def __init__(self, seed: int, work: Path, runner: list[str]) -> None:
        source = generate(seed, hidden_binds=False)
        self._file = source.name
        super().__init__(
            source.name, work / source.name, [*runner, "--target", *source.directive("Target")]
        )
        self.folder.mkdir(exist_ok=True)
        self._workspace = Workspace(source, self.folder)
        (self.folder / "compile_flags.txt").write_text("-std=c11" if source.is_c else "-std=c++17")
        self._runner.append(source.name)

    @cached_property
    def texts(self) -> dict[str, Text]:
        return {self._file: Text(self.read(self._file))}

    def shows_mistake(self) -> bool:
        try:
            return any(line.startswith("GL error") for line in self._workspace.draw(SOFTPIPE))
        except Fault as fault:
            # It ends early if its GLSL is refused, and may crash in the driver.
            return str(fault).startswith("program ")
