# RUN: %python %s
"""opengl-tidy init."""

import unittest

import yaml
from scenario import Scenario, source

WINDOW = """#include <GLFW/glfw3.h>
GLFWwindow *open(void) {{
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, {});
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  return glfwCreateWindow(640, 480, "", 0, 0);
}}
"""
LAYOUTS = [
    "",
    "# only a comment",
    "Checks: bugprone-* # why\nCheckOptions:\n    # why\n    a.B: 1\n",
    "---\nChecks: '-*,\n  misc-*'\nCheckOptions:\n  - key: a.B\n    value: 1\n...\n",
    'Checks: "-*,"\r\nCheckOptions:\r\n  a.B: 1\r\nWarningsAsErrors: "*"\r\n',
    "Checks: >\n  -*,\n  misc-*\n\n# why\nCheckOptions: {}\n",
    "Checks: >-\n  -*,\n  misc-*,\n# why\nCheckOptions: [{key: a.B, value: 1}]",
    "Checks:\n- -*\n- misc-* # why\nCheckOptions:\n- key: a.B\n  value: 1\n",
    "Checks: ['-*', misc-*]\nCheckOptions: {a.B: 1}\n",
    "Checks: []\n",
    "Checks: ''\n",
    "{Checks: '-*', WarningsAsErrors: '*'}\n",
    "\ufeffWarningsAsErrors: '*' # é\n",
]


class Init(Scenario):
    def test_a_new_file_has_the_lowest_target(self):
        (self.root / ".clang-tidy").unlink()
        self.project({"a.c": source(), "b.c": WINDOW.format(4), "c.c": WINDOW.format(3)})
        self.tidy("init", status=0)
        written = self.read(".clang-tidy")
        self.assertEqual(
            yaml.safe_load(written),
            {
                "Checks": "-*,opengl-*,-opengl-pedantic-*",
                "HeaderFilterRegex": ".*",
                "CheckOptions": {"opengl.Target": "gl-3.3-core"},
            },
        )
        self.assertIn("left as it is", self.tidy("init", "--target=gles-2.0", status=0).err)
        self.assertEqual(self.read(".clang-tidy"), written)

    def test_without_a_build(self):
        self.assertIn("The target is unknown", self.tidy("init", status=0).err)
        self.assertIn("HeaderFilterRegex", self.read(".clang-tidy"))
        self.assertNotIn("Target", self.read(".clang-tidy"))

    def test_nothing_is_lost(self):
        self.project({"a.c": source()})
        for old in LAYOUTS:
            with self.subTest(old):
                self.write({".clang-tidy": old})
                self.tidy("init", "--target=gles-3.0", status=0)
                new = self.read(".clang-tidy")
                rest = iter(new)
                self.assertTrue(all(character in rest for character in old), new)
                self.assertEqual(new.count("\r"), new.count("\n") if "\r" in old else 0)
                dump = self.tool("clang-tidy", "--dump-config").out
                self.assertIn("opengl-*,-opengl-pedantic-*", yaml.safe_load(dump)["Checks"])
                self.assertIn("Target: gles-3.0.", self.tidy().err)

    def test_a_malformed_file_is_left_alone(self):
        self.write({".clang-tidy": "Checks: 'open\n"})
        self.refuses(r"\.clang-tidy:\d", "init")


unittest.main()
