# RUN: %python %s
"""The cache and shared preambles: when they are used, and that they change no result."""

import json
import os
import random
import subprocess
import unittest

from scenario import BAD, ENUM, GL, GOOD, JOINED, OLD, SUGGESTED, Scenario, header, source

STATEMENTS = [BAD, GOOD, SUGGESTED, BAD.replace("GL_LINEAR_MIPMAP_LINEAR", "FILTER"), "shared();"]
FILTERS = ["GL_LINEAR", "GL_LINEAR_MIPMAP_LINEAR", "GL_NEAREST_MIPMAP_LINEAR"]


class Cached(Scenario):
    def setUp(self):
        super().setUp()
        self.cache = self.outside / "cache"
        self.option = f"--cache-dir={self.cache}"

    def run_with(self, *options):
        done = self.tidy("--format=json", *options, status=None)
        return done.returncode, json.loads(done.stdout)

    def assert_no_shortcut_matters(self, context=None):
        plain = self.run_with("--no-cache", "--no-shared-headers")
        self.assertEqual(self.run_with(self.option), plain, context)
        return plain


class Cache(Cached):
    def setUp(self):
        super().setUp()
        user = '#include "shared.h"\n'
        self.project({"a.c": source(), "b.c": user, "c.c": user, "shared.h": header()})
        self.expected = ["a.c:3", "shared.h:4"]

    def summary(self, *options, **more):
        return self.finds(self.expected, *options, **more).err

    def test_only_what_changed_is_analysed(self):
        self.assertNotIn("from the cache", self.summary(self.option))
        os.utime(self.root / "shared.h", (1, 1))
        self.assertIn("3 from the cache", self.summary(self.option))
        self.write({"shared.h": header() + "\n"})
        self.assertIn("1 from the cache", self.summary(self.option))
        self.assertNotIn("from the cache", self.summary(self.option, "--no-cache"))

    def test_it_is_outside_the_work_tree(self):
        before = self.snapshot()
        self.tool(
            "env",
            "-u",
            "OPENGL_TIDY_CACHE_DIR",
            f"XDG_CACHE_HOME={self.cache}",
            "opengl-tidy",
            status=1,
        )
        self.assertEqual(self.snapshot(), before)
        variable = {"OPENGL_TIDY_CACHE_DIR": str(self.cache / "opengl-tidy")}
        self.assertIn("3 from the cache", self.summary(env=variable))
        self.assertIn("going on without the cache", self.summary("--cache-dir=a.c"))

    def test_a_damaged_entry_is_recomputed(self):
        self.summary(self.option)
        for damage in (lambda b: b[:-1], lambda b: b"", lambda b: b.replace(b"/", b"|")):
            for entry in self.cache.iterdir():
                entry.write_bytes(damage(entry.read_bytes()))
            self.assertNotIn("from the cache", self.summary(self.option))
        self.assertIn("3 from the cache", self.summary(self.option))

    def test_concurrent_runs(self):
        command = ["opengl-tidy", "-q", self.option]
        runs = [subprocess.Popen(command, cwd=self.root, stdout=subprocess.PIPE) for _ in range(4)]
        for run in runs:
            self.assertEqual(self.places(run.communicate()[0].decode()), self.expected)
        self.assertIn("3 from the cache", self.summary(self.option))

    def test_it_is_bounded(self):
        self.cache.mkdir()
        for number in range(6):
            old = self.cache / f"llvmcache-{number}"
            old.write_bytes(bytes(400_000))
            os.utime(old, (old.stat().st_mtime - 1000,) * 2)
        (self.cache / "not ours").write_text("")
        self.summary(self.option, "--cache-size=1")
        self.assertLessEqual(sum(each.stat().st_size for each in self.cache.iterdir()), 1 << 20)
        self.assertTrue((self.cache / "not ours").exists())
        self.assertIn("3 from the cache", self.summary(self.option))


class Preambles(Cached):
    def share(self, common, start='#include "common.h"\n', body=BAD, flags=(), shares=True):
        files = {f"{n}.cpp": f"// {n * 9}\n{start}void f() {{ {body} }}\n" for n in "abc"}
        files["c.cpp"] = "\ufeff" + files["c.cpp"].replace("\n", "\r\n")
        self.project({**files, "common.h": common}, flags)
        self.assertEqual("3 with shared headers" in self.tidy(status=None).err, shares)
        return self.assert_no_shortcut_matters()[1]

    def test_it_is_kept_for_the_next_edit(self):
        self.share(header())

        def edit_and_summarise(mark):
            self.write({"a.cpp": f'#include "common.h"\nvoid f() {{ {BAD} }} // {mark}\n'})
            return self.tidy(self.option, "a.cpp").err

        os.utime(self.root / "common.h", (1, 1))
        self.assertIn("1 with shared headers", edit_and_summarise("once"))
        (kept,) = self.cache.glob("*.pch")
        kept.write_bytes(kept.read_bytes().replace(b"shared", b"broken"))
        self.assertIn("1 with shared headers", edit_and_summarise("twice"))
        self.assertNotIn(b"broken", kept.read_bytes())
        self.write({"common.h": header(GOOD)})
        self.assertNotIn("with shared headers", edit_and_summarise("thrice"))
        self.assertEqual(len(self.assert_no_shortcut_matters()[1]["findings"]), 3)

    def test_a_library_template_still_reaches_the_users_code(self):
        self.write({".clang-tidy": "Checks: '-*,opengl-raii-copyable-wrapper'\n"})
        wrapper = "struct Texture { GLuint id; ~Texture() { glDeleteTextures(1, &id); } };\n"
        body = "std::vector<Texture> all; Texture one; all.push_back(one); std::vector<int> n(3);"
        self.share(f"#include <vector>\n{GL}{wrapper}", body=body)
        self.assertRegex(self.tidy().out, r"a\.cpp:3:\d+: note: .*cop")

    def test_findings_and_nolint_in_the_preamble(self):
        report = self.share(header() + f"inline void quiet() {{ {BAD} }} // NOLINT\n")
        self.assertEqual(len(report["findings"]), 4)

    def test_a_fix_at_the_last_macro_of_the_preamble(self):
        self.assertTrue(self.share(header(JOINED), body="")["findings"][0]["fix"])

    def test_templates(self):
        common = f"{GL}template <int FILTER> void set() {{ {STATEMENTS[3]} }}\n"
        self.assertTrue(self.share(common, body="set<GL_LINEAR_MIPMAP_LINEAR>();")["findings"])

    def test_a_header_without_a_guard_and_a_macro_that_it_undoes(self):
        common = f"{GL}#undef GONE\n#ifdef SEEN\n{BAD}\n#endif\n#define SEEN\n"
        body = f'\n#include "common.h"\n#ifdef GONE\n{SUGGESTED}\n#endif\n'
        report = self.share(common, body=body, flags=["-DGONE"])
        self.assertEqual([each["file"] for each in report["findings"]], ["common.h"])

    def test_inactive_includes_in_the_preamble_still_tell_the_target(self):
        self.share(f"#ifdef PHONE\n#include <GLES2/gl2.h>\n#else\n{GL}#endif\n", body=OLD)
        self.finds([])

    def test_what_cannot_be_precompiled(self):
        self.assertTrue(self.share(f"{GL}namespace open {{\n", body=BAD + "}", shares=False))
        self.assertEqual(len(self.share("int x = ;\n", shares=False)["failures"]), 3)

    def test_the_same_name_in_two_folders(self):
        self.write({"one/common.h": header(), "two/common.h": header(GOOD)})
        start = '#define EARLY\n#include "common.h"\n'
        self.project({f"{folder}/{n}.c": start for folder in ("one", "two") for n in "abc"})
        self.assertIn("6 with shared headers", self.finds(["one/common.h:4"]).err)


class RandomEdits(Cached):
    """RANDOM_EDITS=SEED:STEPS runs another sequence."""

    def edit_source(self):
        start = self.random.choices(["", "#define EARLY\n", "#error broken\n"], [12, 2, 1])[0]
        body = "\n  ".join(self.random.choices(STATEMENTS, k=2))
        text = f'{start}#include "common.h"\nvoid f(void) {{\n  {body}\n}}\n'
        self.project({f"src/{self.random.choice('abcde')}.c": text}, self.flags)

    def edit_header(self, folder="last"):
        choice = self.random.choice(FILTERS)
        optional = '#if __has_include("extra.h")\n#include "extra.h"\n#endif\n'
        default = f"#ifndef FILTER\n#define FILTER {choice}\n#endif\n"
        text = header(self.random.choice(STATEMENTS[:3])) + optional + default
        self.write({f"{folder}/common.h": text})

    def toggle(self, name, create):
        if (self.root / name).exists():
            (self.root / name).unlink()
        else:
            create()

    def shadow_header(self):
        folder = self.random.choice(["src", "first"])
        self.toggle(f"{folder}/common.h", lambda: self.edit_header(folder))

    def toggle_optional_header(self):
        text = f"#undef FILTER\n#define FILTER {self.random.choice(FILTERS)}\n"
        self.toggle("first/extra.h", lambda: self.write({"first/extra.h": text}))

    def edit_keeping_size_and_time(self):
        path = self.random.choice(sorted(self.root.glob("*/*.[ch]")))
        before, text = path.stat(), path.read_text()
        swap = ("_MAG_", "_MIN_") if "_MAG_" in text else ("_MIN_", "_MAG_")
        path.write_text(text.replace(*swap))
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    def edit_flags(self):
        self.flags = self.random.sample(["-I../first", "-I../last"], 2)
        self.flags += self.random.choice([[], [f"-DFILTER={self.random.choice(FILTERS)}"]])
        self.project({}, self.flags)

    def edit_configuration(self):
        lines = [
            f"Checks: '-{ENUM}'",
            "HeaderFilterRegex: first",
            "CheckOptions: {opengl.Kinds: speed}",
            "CheckOptions: {opengl.Target: gles-2.0}",
            "ExtraArgs: [-DFILTER=GL_NEAREST_MIPMAP_NEAREST]",
            "",
        ]
        self.write({"src/.clang-tidy": "InheritParentConfig: true\n" + self.random.choice(lines)})

    def test_cached_and_plain_runs_agree(self):
        seed, steps = map(int, os.environ["RANDOM_EDITS"].split(":"))
        self.random = random.Random(seed)
        self.flags = ["-I../first", "-I../last"]
        self.edit_header()
        for _ in range(12):
            self.edit_source()
        edits = [
            self.edit_source,
            self.edit_header,
            self.shadow_header,
            self.toggle_optional_header,
            self.edit_keeping_size_and_time,
            self.edit_flags,
            self.edit_configuration,
        ]
        outcomes = {json.dumps(self.assert_no_shortcut_matters())}
        for step in range(steps):
            if step % len(edits) == 0:
                self.random.shuffle(edits)
            edit = edits[step % len(edits)]
            edit()
            outcomes.add(json.dumps(self.assert_no_shortcut_matters((seed, step, edit.__name__))))
        self.assertGreater(len(outcomes), steps // 4)
        self.assertIn("from the cache", self.tidy(self.option, status=None).err)


unittest.main()
