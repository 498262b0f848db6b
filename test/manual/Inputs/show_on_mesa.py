"""Runs each bug check's Example and Use instead on Mesa, and requires that they differ.

Usage: show_on_mesa.py ROOT SCRATCH CC CXX [CHECK...]
"""

import os
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from manual import Check, read_checks
from run_examples import BLOCK, PRELUDES, TARGET

INPUTS = Path(__file__).resolve().parent
EXEMPTION = "// Mesa cannot show this: "
PROFILES = {"compat": "-DHEADLESS_COMPAT", "core": "-DHEADLESS_CORE", "es": "-DHEADLESS_ES"}
LIBRARIES = ["-lGLEW", "-lGLU", "-lstb", "-lm", "-lEGL", "-lOpenGL", "-ldl"]
ENVIRONMENT = {"LP_NUM_THREADS": "0", "MESA_SHADER_CACHE_DISABLE": "true"}


class SceneError(Exception):
    """A scene is missing or broken, or does not show the mistake."""


def build(*command: str | Path) -> None:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SceneError(f"does not build\n{done.stderr}")


def profile_of(code: str) -> str:
    target = TARGET.match(code)
    if target and not target[1].startswith("gl-"):
        return "es"
    return "core" if target and target[1].endswith("core") else "compat"


@dataclass(frozen=True)
class Workshop:
    scratch: Path
    cc: str
    cxx: str

    def compiler(self, language: str) -> list[str]:
        return [self.cc if language == "c" else self.cxx, "-fPIC"]


@cache
def host(shop: Workshop, profile: str) -> Path:
    program = shop.scratch / f"host-{profile}"
    flags = [PROFILES[profile], f"-I{INPUTS.parents[1]}/render/Inputs", "-rdynamic"]
    build(shop.cc, *flags, INPUTS / "host.c", "-o", program, "-Wl,--no-as-needed", *LIBRARIES)
    return program


@cache
def prelude(shop: Workshop, language: str) -> Path:
    """Parsing the headers once takes most of the cost out of each example."""
    header = shop.scratch / f"prelude-{language}.h"
    header.write_text("".join(f"#include <{name}>\n" for name in [*PRELUDES[language], "scene.h"]))
    kind = "c-header" if language == "c" else "c++-header"
    compiled = header.with_suffix(".pch")
    build(*shop.compiler(language), f"-I{INPUTS}", "-x", kind, header, "-o", compiled)
    return compiled


def outcome(shop: Workshop, check: Check, section: str, scene: Path) -> str:
    language, code = BLOCK.findall(check.sections[section])[0]
    source = shop.scratch / f"{check.short_name}-{section.split()[0].lower()}.{language}"
    source.write_text(f'{code}#include "{scene}"\n', "utf-8")
    library = source.with_suffix(".so")
    # A scene's stand-ins for library functions take precedence.
    flags = ["-shared", "-Wl,-Bsymbolic", "-include-pch", str(prelude(shop, language))]
    build(*shop.compiler(language), *flags, source, "-o", library)
    done = subprocess.run(
        [host(shop, profile_of(code)), library],
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
        cwd=shop.scratch,
        env=os.environ | ENVIRONMENT,
        timeout=120,
    )
    if done.returncode > 0:
        raise SceneError(f"{section} cannot run\n{done.stderr}")
    return "crash" if done.returncode < 0 else "; ".join(done.stdout.splitlines())


def show(shop: Workshop, check: Check) -> str:
    scene = INPUTS / "scenes" / f"{check.short_name}.inc"
    if not scene.exists():
        raise SceneError(f"has no {scene}; see docs/adding-a-check.md")
    if scene.read_text("utf-8").startswith(EXEMPTION):
        return "not shown"
    bad, good = (outcome(shop, check, section, scene) for section in ("Example", "Use instead"))
    if good == "crash" or "GL error" in good:
        raise SceneError(f"Use instead fails: {good}")
    if bad == good:
        raise SceneError(f"Example and Use instead do the same: {good}")
    return f"shown\n  bad:  {bad}\n  good: {good}"


def main() -> int:
    root, scratch, cc, cxx, *wanted = sys.argv[1:]
    shop = Workshop(Path(scratch).resolve(), cc, cxx)
    shop.scratch.mkdir(parents=True, exist_ok=True)
    failed = False
    for check in read_checks(Path(root)):
        if check.kind != "Bug" or (wanted and check.short_name not in wanted):
            continue
        try:
            print(f"{check.name}: {show(shop, check)}")
        except SceneError as error:
            print(f"{check.name}: error: {error}")
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
