"""Compares what each version and extension has in our tables with Khronos's own headers."""

import re
import subprocess
import sys
from pathlib import Path

# The core profile dropped these in 3.2 and took them back later; the header lists them once.
RETURNED = {
    "glGetPointerv",
    "GL_QUADS",
    "GL_STACK_OVERFLOW",
    "GL_STACK_UNDERFLOW",
    "GL_VERTEX_ARRAY",
}
ES_HEADERS = {
    (2, 0): "GLES2/gl2.h",
    (3, 0): "GLES3/gl3.h",
    (3, 1): "GLES3/gl31.h",
    (3, 2): "GLES3/gl32.h",
}


def read_tables(folder: Path) -> tuple[dict[tuple[str, int, int], set[str]], dict[str, set[str]]]:
    """The names in each version, and in each extension."""
    rows = re.findall(r"Api::(\w+), \{(\d), (\d)\}", (folder / "Versions.inc").read_text())
    versions: dict[tuple[str, int, int], set[str]] = {
        (a, int(x), int(y)): set() for a, x, y in rows
    }
    extensions: dict[str, set[str]] = {}
    text = (folder / "Commands.inc").read_text() + (folder / "Constants.inc").read_text()
    pattern = r'^(COMMAND|CONSTANT)\("?(\w+).*, (0x\w+), "(.*)"\)$'
    for kind, stem, bits, providers in re.findall(pattern, text, re.MULTILINE):
        name = "gl" + stem if kind == "COMMAND" else stem
        for index, names in enumerate(versions.values()):
            if int(bits, 16) >> index & 1:
                names.add(name)
        for provider in providers.split():
            extensions.setdefault(provider, set()).add(name)
    return versions, extensions


def read_header(compiler: str, header: str) -> dict[str, set[str]]:
    """The names in each section of a header that the compiler finds."""
    listing = subprocess.run(
        [compiler, "-xc", "-w", "-M", "-"],
        input=f"#include <{header}>",
        capture_output=True,
        text=True,
        check=True,
    )
    path = next(word for word in listing.stdout.split() if word.endswith(header))
    sections = re.findall(
        r"^#ifndef (GL_\w+)\n#define \1 1\n(.*?)^#endif /\* \1 \*/",
        Path(path).read_text(),
        re.MULTILINE | re.DOTALL,
    )
    return {
        name: set(
            re.findall(r"^#define (GL_\w+) ", body, re.MULTILINE)
            + re.findall(r"APIENTRY (gl\w+) \(", body)
        )
        for name, body in sections
    }


def main(compiler: str, folder: str) -> int:
    versions, extensions = read_tables(Path(folder))
    core = read_header(compiler, "GL/glcorearb.h")
    problems = []

    for (api, major, minor), ours in versions.items():
        if api == "Core":
            newest = f"GL_VERSION_{major}_{minor}"
            sections = [names for name, names in core.items() if "GL_VERSION" <= name <= newest]
        elif api == "Es" and (major, minor) in ES_HEADERS:
            sections = list(read_header(compiler, ES_HEADERS[major, minor]).values())
        else:
            continue
        theirs = set().union(*sections)
        is_early = api == "Core" and (major, minor) < (4, 3)
        differences = (ours ^ theirs) - (RETURNED if is_early else set())
        problems += [f"{api} {major}.{minor}: {name} differs" for name in sorted(differences)]
        print(f"{api} {major}.{minor}: {len(theirs)} names")

    # A header leaves out of an extension what it has declared before, and may be the newer one.
    known = set().union(*extensions.values(), *versions.values())
    for header in ["GL/glcorearb.h", "GLES2/gl2ext.h"]:
        listed = core if "corearb" in header else read_header(compiler, header)
        shared = [name for name in listed if name in extensions]
        for name in shared:
            problems += [
                f"{name}: {each} is missing" for each in listed[name] & known - extensions[name]
            ]
        print(f"{header}: {len(shared)} extensions")
    print(*problems, sep="\n", file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
