# RUN: %python %s
"""--fix, --fix-notes and --diff."""

import os
import signal
import subprocess
import unittest

from scenario import BAD, GL, GOOD, JOINED, SUGGESTED, Scenario, function, header, source

USER = '#include "shared.h"\nvoid user(void) { shared(); }\n'


class Fixing(Scenario):
    def test_safe_then_suggested(self):
        self.project({"a.c": source(f"{BAD}\n  {SUGGESTED}"), "b.c": source(GOOD)})
        untouched = (self.root / "b.c").stat()
        self.assertIn("Made 1 fix in 1 file.", self.finds(["a.c:4"], "--fix").err)
        self.assertEqual(self.read("a.c"), source(f"{GOOD}\n  {SUGGESTED}"))
        self.finds([], "--fix-notes")
        self.assertEqual(self.read("a.c"), source(f"{GOOD}\n  glEnable(GL_DEPTH_TEST);"))
        self.assertEqual((self.root / "b.c").stat().st_mtime_ns, untouched.st_mtime_ns)

    def test_it_repeats(self):
        self.project({"a.c": source("glClear(GL_COLOR | GL_DEPTH);")})
        self.assertIn("Made 2 fixes", self.finds([], "--fix-notes").err)
        self.assertIn("glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);", self.read("a.c"))

    def test_a_shared_header_is_edited_once(self):
        self.project({"a.c": USER, "b.c": USER, "c.c": USER, "shared.h": header(JOINED)})
        self.finds([], "--fix")
        split = "glEnable(GL_BLEND);\n  glEnable(GL_CULL_FACE);"
        self.assertEqual(self.read("shared.h"), header(split))

    def test_a_fix_that_breaks_a_file_is_not_made(self):
        spoiled = '#include <GL/gl.h>\n#include "shared.h"\n_Static_assert(LAST == 6, "");\n'
        self.project({"a.c": spoiled, "shared.h": header(JOINED) + "enum { LAST = __LINE__ };\n"})
        self.refuses("some fixes were not made, because with them 'a.c' does not compile", "--fix")

    def test_the_other_files_are_still_fixed(self):
        spoiled = source(JOINED) + '_Static_assert(__LINE__ == 5, "");\n'
        self.project({"a.c": spoiled, "b.c": source()})
        self.assertIn("with them 'a.c' does not compile", self.tidy("--fix", status=2).err)
        self.assertEqual([self.read("a.c"), self.read("b.c")], [spoiled, source(GOOD)])

    def test_the_diff_is_the_fix(self):
        statements = [BAD, *[GOOD] * 6, JOINED, *[GOOD] * 7, BAD]
        text = GL + "".join(function(f"f{n}", s) for n, s in enumerate(statements))
        self.project({"a.c": text, "b c.c": GL + f"void f(void) {{ {BAD} }}"})
        before = self.snapshot()
        patch = self.tidy("--diff").stdout
        self.assertEqual(self.snapshot(), before)
        self.finds([], "--fix")
        self.assertEqual(self.tidy("--diff", status=0).out, "")
        self.tool("git", "apply", "--reverse", input=patch)
        self.assertEqual(self.snapshot(), before)

    def test_mode_and_links_are_kept(self):
        self.project({"a.c": source(), "b.c": source(), "c.c": "", "real.txt": source()})
        (self.root / "a.c").chmod(0o751)
        os.link(self.root / "b.c", self.root / "hard.txt")
        (self.root / "c.c").unlink()
        (self.root / "c.c").symlink_to("real.txt")
        names = self.snapshot().keys()
        self.finds([], "--fix")
        self.assertEqual((self.root / "a.c").stat().st_mode & 0o777, 0o751)
        self.assertTrue((self.root / "c.c").is_symlink())
        for name in ("a.c", "b.c", "hard.txt", "real.txt"):
            self.assertEqual(self.read(name), source(GOOD))
        self.assertEqual(self.snapshot().keys(), names)

    def test_read_only(self):
        self.project({"a.c": source(), "b.c": source()})
        (self.root / "a.c").chmod(0o444)
        self.assertIn("'a.c' is read-only", self.finds(["a.c:3"], "--fix", status=2).err)
        self.assertEqual((self.read("a.c"), self.read("b.c")), (source(), source(GOOD)))
        self.assertIn("+++ b/a.c", self.tidy("--diff").out)

    def test_only_edited_lines_follow_clang_format(self):
        untidy = "int   untidy ;\n"
        self.project({"a.c": source() + untidy})
        self.write({".clang-format": "ColumnLimit: [\n"})
        self.refuses("its .clang-format is wrong", "--fix")
        self.write({".clang-format": "SpaceBeforeParens: Always\n"})
        self.finds([], "--fix")
        self.assertIn(GOOD.replace("(", " ("), self.read("a.c"))
        self.assertTrue(self.read("a.c").endswith(untidy))


class Meanwhile(Scenario):
    """A header that is a named pipe holds each analysis of a.c until the test lets it go."""

    def start(self):
        self.original = source() + '#include "gate.h"\n'
        self.project({"a.c": self.original, "b.c": source()})
        os.mkfifo(self.root / "gate.h")
        self.temporary = self.outside / "temporary"
        self.temporary.mkdir()
        self.process = subprocess.Popen(
            ["opengl-tidy", "--fix", "-j1"],
            cwd=self.root,
            env={**os.environ, "TMPDIR": str(self.temporary)},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        self.addCleanup(self.process.kill)

    def next_analysis(self):
        """Returns when a worker is reading the pipe, and puts another pipe in its place."""
        gate = (self.root / "gate.h").open("w")
        (self.root / "gate.h").unlink()
        os.mkfifo(self.root / "gate.h")
        return gate

    def test_a_file_that_changes_is_left_alone(self):
        self.start()
        self.next_analysis().close()
        with self.next_analysis():
            self.write({"a.c": source() + "// the user's edit\n"})
        self.assertIn("'a.c' changed during the run", self.process.communicate()[1])
        self.assertEqual(self.process.returncode, 2)
        self.assertEqual(self.read("a.c"), source() + "// the user's edit\n")
        self.assertEqual(self.read("b.c"), source(GOOD))

    def test_ctrl_c(self):
        self.start()
        before = self.snapshot()
        self.next_analysis().close()
        with self.next_analysis():
            os.killpg(self.process.pid, signal.SIGINT)
            self.assertIn("interrupted; no file was changed", self.process.communicate()[1])
        self.assertEqual(self.process.returncode, 130)
        self.assertEqual(self.snapshot(), before)
        self.assertEqual(list(self.temporary.iterdir()), [])


unittest.main()
