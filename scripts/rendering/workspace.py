"""A scratch copy of one program, which can be built, run and fixed."""

import json
import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import yaml

from .source import Source

HEADLESS = Path(__file__).resolve().parents[2] / "test/render/Inputs/headless.h"
TIMEOUT_SECONDS = 120
# With the default linker, linking is a large part of building so small a program.
LINKER = ["-fuse-ld=gold"] if shutil.which("ld.gold") else []

LLVMPIPE = {"GALLIUM_DRIVER": "llvmpipe"}
# Softpipe generates no machine code, so it draws a small picture sooner. It has
# direct state access but not all of GL 4.5, and must be told to claim it.
SOFTPIPE = {
    "GALLIUM_DRIVER": "softpipe",
    "DRAW_USE_LLVM": "0",
    "MESA_GL_VERSION_OVERRIDE": "4.5",
    "MESA_GLSL_VERSION_OVERRIDE": "450",
}

# The contents of a program's source file and headers, by file name.
Files = dict[str, bytes]


class Fault(Exception):
    """Something that fails the proof; the message is one line."""


@dataclass(frozen=True)
class Tidy:
    program: Path
    plugin: Path
    checks: str


@dataclass(frozen=True)
class Finding:
    label: str
    fixed: Files  # The program with this finding's safe fix alone.


def _run(command: list[str], folder: Path, env: Mapping[str, str] = {}) -> str:
    name = Path(command[0]).name
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env={**os.environ, **env},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=TIMEOUT_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise Fault(f"{name} did not end in {TIMEOUT_SECONDS} s") from None
    except OSError as error:
        raise Fault(f"cannot run {name}: {error.strerror}") from None
    if done.returncode:
        lines = (done.stderr + done.stdout).splitlines() or ["no output"]
        telling = re.compile("error:|undefined reference|assertion", re.IGNORECASE)
        reason = next(filter(telling.search, lines), lines[0])
        how = "exit" if done.returncode > 0 else "signal"
        raise Fault(f"{name} failed ({how} {abs(done.returncode)}): {reason}")
    return done.stdout


class Workspace:
    def __init__(self, source: Source, folder: Path) -> None:
        self._name = source.name
        self._is_c = source.is_c
        self._target = "".join(source.directive("Target"))
        self._folder = folder
        self._standard = "-std=c11" if source.is_c else "-std=c++17"
        headers = [HEADLESS, *(source.folder.glob("*.h") if source.folder else [])]
        self.original = {header.name: header.read_bytes() for header in headers}
        self.original[source.name] = source.content
        self.write(self.original)

    def read(self) -> Files:
        return {name: (self._folder / name).read_bytes() for name in self.original}

    def write(self, files: Files) -> None:
        for name, content in files.items():
            (self._folder / name).write_bytes(content)

    def build(self) -> None:
        variable, default = ("CC", "cc") if self._is_c else ("CXX", "c++")
        command = [*shlex.split(os.environ.get(variable, default)), self._standard]
        if self._is_c:
            # C compilers only warn of these, which a wrong rewrite may cause.
            command += [
                "-Werror=implicit-function-declaration",
                "-Werror=int-conversion",
                "-Werror=incompatible-pointer-types",
            ]
        library = "-lGLESv2" if self._target.startswith("gles") else "-lOpenGL"
        command += ["-O0", "-pipe", self._name, "-o", "program", "-lEGL", library, "-lm"]
        _run([*command, *LINKER], self._folder)

    def draw(self, driver: Mapping[str, str]) -> list[str]:
        """Build and run the program; return its output, digest and errors included."""
        self.build()
        env = {"LIBGL_ALWAYS_SOFTWARE": "1", **driver}
        return _run(["./program"], self._folder, env).splitlines()

    def run_tidy(self, tidy: Tidy, flag: str) -> None:
        options = {"opengl.Target": self._target} if self._target else {}
        config = json.dumps({"Checks": f"-*,{tidy.checks}", "CheckOptions": options})
        command = [str(tidy.program), f"--load={tidy.plugin}", f"--config={config}"]
        _run([*command, "--quiet", flag, self._name, "--", self._standard], self._folder)

    def findings(self, tidy: Tidy) -> list[Finding]:
        """Return the findings that have a safe fix."""
        exported = self._folder / "fixes.yaml"
        exported.write_bytes(b"")
        self.run_tidy(tidy, f"--export-fixes={exported}")
        report = yaml.safe_load(exported.read_bytes()) or {"Diagnostics": []}
        files, findings = self.read(), []
        for diagnostic in report["Diagnostics"]:
            message = diagnostic["DiagnosticMessage"]
            if not message["Replacements"]:
                continue
            edits = [
                (Path(r["FilePath"]).name, r["Offset"], r["Length"], r["ReplacementText"])
                for r in message["Replacements"]
            ]
            text = files.get(Path(message["FilePath"]).name, b"")
            line = text.count(b"\n", 0, message["FileOffset"]) + 1
            label = f"{diagnostic['DiagnosticName']} on line {line}"
            findings.append(Finding(label, _apply(files, edits)))
        return findings


def _apply(files: Files, edits: list[tuple[str, int, int, str]]) -> Files:
    fixed = dict(files)
    # From the end, so that offsets hold; insertions at one place keep their order.
    for name, offset, length, text in sorted(edits, key=lambda edit: edit[:3])[::-1]:
        if name not in fixed:
            raise Fault(f"a fix edits {name}, which is not part of the program")
        old = fixed[name]
        fixed[name] = old[:offset] + text.encode() + old[offset + length :]
    return fixed
