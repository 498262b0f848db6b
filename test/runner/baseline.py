# RUN: %python %s %plugin
"""Baselines, in the runner and in the plugin."""

import json
import shutil
import sys
import unittest

from scenario import BAD, CONFIGURATION, GL, GOOD, SUGGESTED, Scenario, function, header, source

PLUGIN = sys.argv.pop()
OPTION = "HeaderFilterRegex: '.*'\nCheckOptions: {opengl.Baseline: known.json}\n"
USER = '#include "shared.h"\n'


class Baseline(Scenario):
    def setUp(self):
        super().setUp()
        self.project({"src/a.c": source() + USER, "src/b.c": USER, "src/shared.h": header()})
        self.assertIn("Wrote 2 findings", self.tidy("--write-baseline=known.json", status=0).err)

    def plugin(self, status=0):
        command = ["clang-tidy", "--load", PLUGIN, "--header-filter=.*", "src/a.c", "--"]
        return self.tool(*command, status=status)

    def test_it_is_versioned_and_sorted(self):
        baseline = json.loads(self.read("known.json"))
        self.assertEqual(baseline["version"], 1)
        self.assertEqual([each["file"] for each in baseline["known"]], ["src/a.c", "src/shared.h"])
        self.assertIn("the baseline hides 2", self.finds([], "--baseline", "known.json").err)

    def test_moved_lines_and_another_checkout(self):
        first = self.root
        self.root = shutil.copytree(first, self.outside / "elsewhere")
        self.project({"src/a.c": "\n\n" + GL + USER + function("renamed", "\t" + BAD)})
        self.finds([], "--baseline", "known.json")
        self.finds([], "--baseline", str(first / "known.json"))

    def test_new_findings_are_reported_and_fixed(self):
        text = GL + function("added", "{}") + function("f")
        self.project(
            {"src/a.c": text.replace("{}", BAD), "a.c": source(), "c.c": source(SUGGESTED)}
        )
        self.finds(["a.c:3", "c.c:3", "src/a.c:3"], "--baseline", "known.json")
        self.finds(["c.c:3"], "--baseline", "known.json", "--fix")
        self.assertEqual(self.read("src/a.c"), text.replace("{}", GOOD))

    def test_the_option_serves_runner_and_plugin(self):
        self.assertEqual(len(self.places(self.plugin().out)), 2)
        self.write({".clang-tidy": CONFIGURATION + OPTION})
        self.finds([])
        self.assertEqual(self.places(self.plugin().out), [])
        self.write({"src/a.c": source() + USER + function("added")})
        self.finds(["src/a.c:7"])
        self.assertEqual(self.places(self.plugin().out), [f"{self.root}/src/a.c:7"])
        self.assertIn("Wrote 3 findings", self.tidy("--write-baseline=known.json", status=0).err)

    def test_malformed(self):
        self.write({".clang-tidy": CONFIGURATION + OPTION})
        for text, message in {
            "<<<<<<< HEAD": "it is not JSON",
            '{"version": 2, "known": []}': "it has version 2, not 1",
            '["]", ' * 100000: "it is nested too deeply",
            "[]": 'it lacks "version"',
            '{"version": 1, "known": [{"file": 3}]}': "entry 1 must have",
        }.items():
            self.write({"known.json": text})
            self.refuses(message, "--fix")
            self.assertIn(message, self.plugin(status=1).out)
        (self.root / "known.json").unlink()
        self.refuses("no folder above .* has this file")
        self.assertIn("no folder above", self.plugin(status=1).out)
        self.refuses("cannot read the baseline 'absent.json'", "--baseline=absent.json")

    def test_no_partial_baseline_is_written(self):
        self.refuses("needs all files", "--write-baseline=known.json", "--shard=1/2")
        self.refuses("cannot write 'absent/known.json'", "--write-baseline=absent/known.json")
        self.write({"src/a.c": "int x = ;"})
        self.refuses("the baseline was not written", "--write-baseline=known.json")


unittest.main()
