"""A project in a temporary folder, and the runner to try on it."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

MAG = "opengl-mag-filter-mipmap"
ENUM = "opengl-invalid-enum"
UNSIZED = "opengl-unsized-internal-format"
SPLIT = "opengl-bitfield-or"
CONFIGURATION = f"Checks: '-*,{MAG},{ENUM},{UNSIZED},{SPLIT}'\n"

GL = "#include <GL/gl.h>\n"
# One statement for each of the checks above, and one that is right.
BAD = "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);"
GOOD = "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);"
SUGGESTED = "glEnable(GL_DEPTH);"
OLD = "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, 0);"
JOINED = "glEnable(GL_BLEND | GL_CULL_FACE);"


def function(name, statement=BAD, specifiers=""):
    return f"{specifiers}void {name}(void) {{\n  {statement}\n}}\n"


def source(statement=BAD):
    """The statement is on line 3."""
    return GL + function("f", statement)


def header(statement=BAD):
    """The statement is on line 4."""
    return "#pragma once\n" + GL + function("shared", statement, "static inline ")


class Scenario(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.outside = Path(folder.name).resolve()
        self.root = self.outside / "project"
        self.write({".clang-tidy": CONFIGURATION})

    def write(self, files):
        for name, text in files.items():
            path = self.root / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text if isinstance(text, bytes) else text.encode())

    def read(self, name):
        return (self.root / name).read_bytes().decode()

    def project(self, files, flags=(), build="build"):
        """Writes the files, and a database for all the sources that there then are."""
        self.write(files)
        entries = [
            {
                "directory": str(self.root / build),
                "file": str(path),
                "arguments": ["cc", *flags, "-c", str(path), "-o", f"{path.stem}.o"],
            }
            for path in sorted(self.root.rglob("*"))
            if path.suffix in (".c", ".cpp")
        ]
        self.write({f"{build}/compile_commands.json": json.dumps(entries)})

    def snapshot(self):
        return {path: path.read_bytes() for path in self.root.rglob("*") if path.is_file()}

    def tool(self, *command, status=0, cwd=".", env=None, **options):
        done = subprocess.run(
            command,
            cwd=self.root / cwd,
            env={**os.environ, **(env or {})},
            capture_output=True,
            check=False,
            **options,
        )
        done.out = done.stdout.decode(errors="surrogateescape")
        done.err = done.stderr.decode(errors="surrogateescape")
        if status is not None:
            self.assertEqual(done.returncode, status, f"{command}\n{done.out}{done.err}")
        return done

    def tidy(self, *arguments, status=1, **options):
        return self.tool("opengl-tidy", *arguments, status=status, **options)

    def git(self, *arguments):
        self.tool("git", "-c", "user.name=test", "-c", "user.email=test@example.org", *arguments)

    def places(self, text):
        return re.findall(r"^(.*?:\d+):\d+: (?:warning|error): .* \[opengl-", text, re.MULTILINE)

    def finds(self, expected, *arguments, **options):
        """Expects findings at exactly these FILE:LINE places, in this order."""
        options.setdefault("status", 1 if expected else 0)
        done = self.tidy(*arguments, **options)
        self.assertEqual(self.places(done.out), expected, done.err)
        return done

    def refuses(self, message, *arguments, **options):
        """Expects status 2 and a message that matches, and that no file changes."""
        before = self.snapshot()
        done = self.tidy(*arguments, status=2, **options)
        self.assertRegex(done.err, f"opengl-tidy: error: .*{message}")
        self.assertEqual(self.snapshot(), before)
        return done
