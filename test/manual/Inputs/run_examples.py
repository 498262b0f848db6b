"""Runs the code blocks of each check's page: Example must draw its finding, Use instead must not.

Usage: run_examples.py ROOT SCRATCH CLANG_TIDY_COMMAND...
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from manual import Check, read_checks

BLOCK = re.compile(r"^```(c|cpp)\n(.*?)^```", re.MULTILINE | re.DOTALL)
TARGET = re.compile(r"// Target: *(.*)")
C_PRELUDE = ["GL/glew.h", "GLFW/glfw3.h", "stb/stb_image.h"]
PRELUDES = {"c": C_PRELUDE, "cpp": [*C_PRELUDE, "utility", "vector"]}


def lint(tidy: list[str], check: Check, file: Path, code: str) -> subprocess.CompletedProcess[str]:
    file.write_text(code, "utf-8")
    target = TARGET.match(code)
    options = {"opengl.Target": target[1]} if target else {}
    config = json.dumps({"Checks": f"-*,{check.name}", "CheckOptions": options})
    prelude = [word for header in PRELUDES[file.suffix[1:]] for word in ("-include", header)]
    command = [*tidy, "--quiet", f"--config={config}", str(file), "--", *prelude]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def problems(tidy: list[str], check: Check, scratch: Path) -> Iterator[str]:
    for section, wanted in (("Example", True), ("Use instead", False)):
        blocks = BLOCK.findall(check.sections[section])
        if not blocks and check.kind != "Notice":
            yield f"{section} has no c or cpp block"
        for number, (language, code) in enumerate(blocks):
            file = scratch / f"{check.short_name}-{section.split()[0].lower()}{number}.{language}"
            result = lint(tidy, check, file, code)
            if result.returncode != 0:
                yield f"{section} does not compile\n{result.stdout}{result.stderr}"
            elif (f"[{check.name}]" in result.stdout) != wanted:
                yield f"{section} draws {'no' if wanted else 'a'} finding\n{result.stdout}"


def main() -> int:
    root, scratch, *tidy = sys.argv[1:]
    Path(scratch).mkdir(parents=True, exist_ok=True)
    failed = False
    for check in read_checks(Path(root)):
        for problem in problems(tidy, check, Path(scratch)):
            print(f"{check.source}: {problem}")
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
