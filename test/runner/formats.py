# RUN: %python %s
"""JSON, SARIF and GitHub's commands, and awkward names and bytes in every format."""

import json
import shutil
import unittest
from urllib.parse import unquote

from scenario import BAD, ENUM, GL, GOOD, JOINED, MAG, SUGGESTED, Scenario, source

NOTED = source(
    f"int filter = GL_LINEAR_MIPMAP_LINEAR;\n  {BAD.replace('GL_LINEAR_MIPMAP_LINEAR', 'filter')}"
)


class Formats(Scenario):
    def sarif(self, **options):
        log = json.loads(self.tidy("--format=sarif", **options).stdout)
        self.assertEqual(log["version"], "2.1.0")
        return log["runs"][0]

    def test_json(self):
        self.project({"a.c": NOTED, "b.c": source(SUGGESTED), "c.c": "int x = ;"})
        report = json.loads(self.tidy("--format", "json", status=2).stdout)
        first, second = report["findings"]
        self.assertEqual((report["version"], report["analysed"]), (1, 2))
        self.assertEqual(
            [first[key] for key in ("check", "kind", "file", "line", "column")],
            [MAG, "bug", "a.c", 4, 57],
        )
        self.assertEqual(first["notes"][0]["line"], 3)
        self.assertEqual((first["fix"]["class"], second["fix"]["class"]), ("safe", "suggested"))
        [failure] = report["failures"]
        self.assertEqual((failure["file"], failure["errors"][0]["column"]), ("c.c", 9))

    def test_sarif(self):
        self.project({"src/a.c": NOTED, "src/b.c": source(SUGGESTED * 2), "c.c": "int x = ;"})
        self.git("init")
        run = self.sarif(cwd="src", status=2)
        result = run["results"][0]
        rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
        self.assertEqual((rule["id"], result["ruleId"], result["level"]), (MAG, MAG, "error"))
        self.assertIn("## Why it matters", rule["help"]["markdown"])
        for each in run["tool"]["driver"]["rules"]:
            self.assertLess(len(each["fullDescription"]["text"]), 1024)
        place = result["locations"][0]["physicalLocation"]
        self.assertEqual(place["artifactLocation"]["uri"], "src/a.c")
        self.assertEqual((place["region"]["startColumn"], place["region"]["endColumn"]), (57, 63))
        related = result["relatedLocations"][0]["physicalLocation"]
        self.assertEqual(related["region"]["startLine"], 3)
        self.assertFalse(run["invocations"][0]["executionSuccessful"])

        def fingerprints(run):
            return [r["partialFingerprints"]["primaryLocationLineHash"] for r in run["results"]]

        self.assertEqual(len(set(fingerprints(run))), 3)
        self.root = shutil.copytree(self.root, self.outside / "elsewhere")
        self.project({"src/a.c": "\n\n" + NOTED})
        self.assertEqual(fingerprints(self.sarif(status=2)), fingerprints(run))

    def test_github(self):
        self.project({"a.c": NOTED, "b.c": source(SUGGESTED), "c.c": "int x = ;"})
        lines = self.tidy("--format=github", status=2).out.splitlines()
        self.assertRegex(lines[0], f"^::warning file=a.c,line=4,col=57,title={MAG}::.*%0Aa.c:3: ")
        self.assertRegex(lines[1], f"^::warning file=b.c,line=3,col=12,title={ENUM}::")
        self.assertRegex(lines[2], "^::error file=c.c,.*does not compile")

    def test_awkward_names_and_bytes(self):
        name = "50% off, naïve/ü b#%d.c"
        for encoding, line_end in [("utf-8-sig", "\n"), ("utf-8", "\r\n"), ("latin-1", "\r\n")]:
            with self.subTest(encoding):

                def encoded(text, encoding=encoding, line_end=line_end):
                    return text.replace("\n", line_end).encode(encoding)

                text = f"{GL}void f(void) {{\n  /* é */ {BAD}\n  {JOINED}\n}}\n"
                split = "glEnable(GL_BLEND);\n  glEnable(GL_CULL_FACE);"
                fixed = encoded(text.replace(BAD, GOOD).replace(JOINED, split))
                self.project({name: encoded(text)})

                done = self.finds([f"{name}:3", f"{name}:4"])
                self.assertIn(f"    3 |   /* é */ {BAD}\n      | {' ' * 64}^\n", done.out)
                self.assertIn(
                    "file=50%25 off%2C naïve/ü b#%25d.c,line=3,col=65,",
                    self.tidy("--format=github").out,
                )

                findings = json.loads(self.tidy("--format=json").stdout)["findings"]
                data = bytearray(encoded(text))
                for edit in reversed([e for each in findings for e in each["fix"]["edits"]]):
                    self.assertEqual(edit["file"], name)
                    data[edit["offset"] : edit["offset"] + edit["length"]] = edit["text"].encode()
                self.assertEqual(data, fixed)

                change = self.sarif()["results"][0]["fixes"][0]["artifactChanges"][0]
                self.assertRegex(change["artifactLocation"]["uri"], r"^[\w%/.-]+$")
                self.assertEqual(unquote(change["artifactLocation"]["uri"]), name)
                region = change["replacements"][0]["deletedRegion"]
                self.assertEqual((region["startColumn"], region["endColumn"]), (65, 88))

                self.tidy("--write-baseline", "known.json", status=0)
                self.finds([], "--baseline", "known.json")

                patch = self.tidy("--diff").stdout
                self.finds([], "--fix")
                self.assertEqual((self.root / name).read_bytes(), fixed)
                self.tool("git", "apply", "--reverse", input=patch)
                self.assertEqual((self.root / name).read_bytes(), encoded(text))


unittest.main()
