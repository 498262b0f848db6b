# RUN: %python %s
"""Workers, failures and the terminal."""

import os
import pty
import subprocess
import unittest

from scenario import Scenario, source


class Running(Scenario):
    def test_the_order_is_stable(self):
        self.project({f"{name}.c": source() for name in "fedcba"})
        one = self.finds([f"{name}.c:3" for name in "abcdef"], "-j1")
        self.assertEqual(self.tidy("--jobs", "4").out, one.out)

    def test_the_rest_go_on_after_a_failure(self):
        overflow = "int x = " + "!" * 500_000 + " 1;\n"
        self.project(
            {
                "a.c": source() + "#pragma clang __debug crash\n",
                "b.c": source(),
                "c.c": source() + "int broken = ;\n",
                "d.c": source(),
                "gone.c": "",
                "huge.c": overflow,
            }
        )
        (self.root / "gone.c").unlink()
        done = self.finds(["b.c:3", "d.c:3"], "-j1", status=2)
        self.assertRegex(done.out, r"c\.c:5:14: error: expected expression")
        self.assertIn("'a.c' was not analysed: it crashed", done.err)
        self.assertIn("'c.c' was not analysed: it does not compile", done.err)
        self.assertIn("'gone.c' was not analysed: it cannot be read", done.err)
        self.assertIn("'huge.c' was not analysed: it crashed", done.err)

    def test_nothing_is_left_in_the_temporary_folder(self):
        self.project({f"{name}.c": source() for name in "abc"})
        temporary = self.outside / "100% temporary"
        temporary.mkdir()
        done = self.tidy(env={"TMPDIR": str(temporary)})
        self.assertIn("3 with shared headers", done.err)
        self.assertEqual(list(temporary.iterdir()), [])
        self.refuses("cannot make a temporary folder", env={"TMPDIR": str(temporary / "absent")})

    def test_output_that_cannot_be_written(self):
        self.project({"a.c": source()})
        done = self.tool("sh", "-c", "opengl-tidy >/dev/full", status=2)
        self.assertIn("cannot write the output", done.err)

    def test_a_reader_that_leaves_early(self):
        self.project({"a.c": source()})
        temporary = self.outside / "temporary"
        temporary.mkdir()
        done = self.tool("sh", "-c", "opengl-tidy -q | true", env={"TMPDIR": str(temporary)})
        self.assertEqual((done.err, list(temporary.iterdir())), ("", []))

    def on_terminal(self, *arguments, **variables):
        ours, theirs = pty.openpty()
        environment = {**os.environ, "TERM": "xterm", **variables}
        command = ["opengl-tidy", *arguments]
        subprocess.call(command, cwd=self.root, env=environment, stdout=theirs, stderr=theirs)
        os.write(theirs, b"END")
        text = b""
        while not text.endswith(b"END"):
            text += os.read(ours, 4096)
        os.close(ours)
        os.close(theirs)
        return text.decode()

    def test_colour_and_progress(self):
        self.project({"a.c": source()})
        self.assertRegex(self.on_terminal(), r"(?s)Checking 1/1.*\x1b\[0;1;35mwarning")
        self.assertNotIn("\x1b", self.on_terminal(NO_COLOR="1"))
        self.assertNotIn("\x1b", self.on_terminal("--color=never"))
        self.assertNotIn("Checking", self.on_terminal("-q"))
        piped = self.tidy()
        self.assertNotRegex(piped.out + piped.err, "\x1b|Checking")
        self.assertIn("\x1b[", self.tidy("--color", "always").out)


unittest.main()
