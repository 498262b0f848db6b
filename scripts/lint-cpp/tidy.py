"""Runs clang-tidy on those of the given files that have changed since they last passed.

Each file, header or source, is checked alone. The most recently changed go first, and what does
not fit in the time limit is left for the next run.
"""

import argparse
import hashlib
import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CONFIGURATION = ROOT / ".clang-tidy"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "opengl-tidy", "lint")
TIDY, COMPILER, LLVM_CONFIG = "clang-tidy-19", "clang++-19", "llvm-config-19"
TIME_LIMIT_SECONDS = 300
# The strings that cmake/Clangd.cmake defines.
CLANGD_MACROS = (
    "BUILD_PREAMBLE",
    "CLANG_RESOURCE_FOLDER",
    "DIAGNOSTICS_TO_JSON",
    "FAST_CHECK",
    "MANUAL_FROM_PROGRAMS",
    "TIDY_OPTIONS",
)


def output(*command: str) -> str:
    return subprocess.check_output(command, cwd=ROOT, text=True)


def pass_markers(files: list[str]) -> dict[str, Path]:
    """For each file, the cache entry that exists if its present content has passed."""
    setup = output(TIDY, "--version").encode() + CONFIGURATION.read_bytes()
    return {
        file: CACHE / hashlib.sha256(setup + file.encode() + (ROOT / file).read_bytes()).hexdigest()
        for file in files
    }


def newest_first(files: list[str]) -> list[str]:
    history = output("git", "diff", "--name-only", "HEAD")
    history += output("git", "log", "--name-only", "--format=")
    age = {file: index for index, file in enumerate(dict.fromkeys(history.splitlines()))}
    return sorted(files, key=lambda file: age.get(file, -1))


def prepare_command(scratch: str) -> tuple[list[str], list[str]]:
    """Builds what makes a run cheap; returns clang-tidy's command and the compiler's flags."""
    flags = ["-std=c++17", "-fPIC", "-fno-exceptions", "-fno-rtti", f"-I{ROOT}/lib", f"-I{ROOT}"]
    # The runner includes two files that its build generates.
    shutil.copy(ROOT / "tools/opengl-tidy/BuildInfo.h.in", f"{scratch}/BuildInfo.h")
    Path(scratch, "ManualPages.inc").write_text('"",\n', "utf-8")
    flags += [f"-I{ROOT}/tools/opengl-tidy", f"-I{scratch}"]
    flags += [f'-D{name}="{name}"' for name in CLANGD_MACROS]
    flags += ["-isystem", output(LLVM_CONFIG, "--includedir").strip()]
    header, plugin = f"{scratch}/Precompiled.pch", f"{scratch}/main-file-only.so"
    output(COMPILER, *flags, "-xc++-header", "lib/Precompiled.h", "-o", header)
    flags += ["-include-pch", header]
    output(COMPILER, *flags, "-shared", str(HERE / "MainFileOnly.cpp"), "-o", plugin)
    return [TIDY, "--quiet", f"--load={plugin}", f"--config-file={CONFIGURATION}"], flags


def tidy(command: list[str], flags: list[str], deadline: float, file: str) -> bool | None:
    """Whether the file passes, or None if there was no time for it."""
    if time.monotonic() > deadline:
        return None
    # The examples are written as a user's program is, not in LLVM's style.
    style = ["--checks=-readability-identifier-naming"] if file.startswith("examples/") else []
    language = "-xc++-header" if file.endswith(".h") else "-xc++"
    if file.startswith("examples/") and not any((ROOT / file).parent.glob("*.cpp")):
        language, flags = "-xc", []
    result = subprocess.run(
        [*command, *style, file, "--", language, *flags],
        cwd=ROOT,
        capture_output=True,
        text=True,
        check=False,
    )
    if result.returncode != 0:
        print(result.stdout or result.stderr, end="", flush=True)
    return result.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--all", action="store_true", help="ignore the cache and the time limit")
    parser.add_argument("files", nargs="*", help="paths from the project's root")
    arguments = parser.parse_args()

    markers = pass_markers(arguments.files)
    files = [file for file, marker in markers.items() if arguments.all or not marker.exists()]
    if not files:
        return 0
    files = newest_first(files)
    deadline = math.inf if arguments.all else time.monotonic() + TIME_LIMIT_SECONDS

    CACHE.mkdir(parents=True, exist_ok=True)
    results = []
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        run = partial(tidy, *prepare_command(scratch), deadline)
        for file, passed in zip(files, pool.map(run, files), strict=True):
            results.append(passed)
            if passed:
                markers[file].touch()
    print(
        f"clang-tidy: {results.count(True)} passed, {results.count(False)} failed, "
        f"{results.count(None)} left for the next run"
    )
    return 1 if False in results else 0


if __name__ == "__main__":
    sys.exit(main())
