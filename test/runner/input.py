# RUN: %python %s
"""Which files are analysed, with which flags and configuration."""

import json
import unittest

from scenario import BAD, CONFIGURATION, ENUM, GL, GOOD, MAG, OLD, Scenario, header, source

USER = '#include "shared.h"\nvoid user(void) { shared(); }\n'


class Databases(Scenario):
    def test_it_is_found_or_named(self):
        self.project({"src/a.c": source()}, build="build-debug")
        self.finds(["src/a.c:3"])
        self.finds(["a.c:3"], cwd="src")
        self.finds(["project/src/a.c:3"], "project", cwd="..")
        (self.root / "build-debug").rename(self.root / "out")
        self.refuses("found no compile_commands.json")
        self.finds(["src/a.c:3"], "-p", "out")
        self.finds(["src/a.c:3"], "-p=out/compile_commands.json")
        self.refuses("'src' has no compile_commands.json", "-p", "src")

    def test_fixed_flags(self):
        self.write({"src/a.c": source("WRONG"), "lib/b.c": source(GOOD)})
        self.finds(["src/a.c:3"], "src", "--", f"-DWRONG={BAD}")
        self.assertIn("no flags are used", self.finds([], "lib/b.c").err)
        self.write({"compile_flags.txt": f"-DWRONG={BAD}\r\n\r\n-Werror\r\n"})
        self.assertIn("in 2 files", self.finds(["src/a.c:3"]).err)

    def test_commands_written_for_gcc(self):
        lax = "int g(void) { int *p = 1; return undeclared(p); }\n"
        self.write({"src/a.c": '#include "my gl.h"\n' + lax, "in c/my gl.h": source()})
        self.write({"src/b.S": "nop\n"})
        flags = "-fno-var-tracking -Wfatal-errors -Werror -pedantic-errors -MD -MF a.d -Wp,-MD,b.d"
        commands = {
            "a.c": f"ccache /usr/bin/gcc-12 '-I../in c' {flags} @absent.modmap -c a.c -o a.o",
            "b.S": "gcc -c b.S",
        }
        entries = [{"directory": "src", "file": f, "command": c} for f, c in commands.items()]
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            self.write({"compile_commands.json": json.dumps(entries).encode(encoding)})
            before = self.snapshot()
            self.finds(["in c/my gl.h:3"])
            self.assertEqual(self.snapshot(), before)

    def test_flags_that_only_gcc_can_act_on(self):
        for flag in ("-march=not-yet-known", "-std=gnu99", "-mno-push-args", "-fanalyzer"):
            self.project({"a.c": source()}, [flag])
            self.finds(["a.c:3"])

    def test_a_file_that_is_built_twice(self):
        self.write({"a.c": source(f"\n#if ONE\n{BAD}\n#else\n{BAD}\n#endif\n{BAD}")})
        entries = [{"directory": ".", "file": "a.c", "command": f"cc -DONE={n} a.c"} for n in "01"]
        self.write({"compile_commands.json": json.dumps(entries)})
        self.finds(["a.c:5", "a.c:7", "a.c:9"])

    def test_malformed(self):
        for text, message in {
            '[{"directory": "."': "it is not JSON",
            "": "it is not JSON",
            "{}": "must be a list",
            '[{"file": "a.c"}]': 'entry 1 needs the strings "directory"',
            '[{"directory": ".", "file": "a.c", "arguments": 3}]': 'entry 1 needs a string "comm',
            "[]": "no file was analysed",
        }.items():
            self.write({"compile_commands.json": text})
            self.refuses(message, "--fix")


class Paths(Scenario):
    def test_files_and_folders(self):
        self.project({"src/a.c": source(), "src/deep/b.c": source(), "src2/c.c": source()})
        self.write({"docs/notes.txt": ""})
        self.finds(["src/a.c:3", "src/deep/b.c:3"], "src")
        self.finds(["src/a.c:3", "src2/c.c:3"], "src2/c.c", "src/a.c", "./src/../src/a.c")
        self.refuses("there is no file or folder 'absent.c'", "absent.c")
        self.refuses("no file was analysed", "docs")

    def test_a_header_is_reached_through_a_user(self):
        needy = header("WRONG")
        self.project({"a.c": source(), "b.c": f"#define WRONG {BAD}\n{USER}void b() {{ {BAD} }}"})
        self.write({"shared.h": needy, "alone.h": header()})
        self.finds(["shared.h:4"], "shared.h")
        self.finds(["b.c:4", "shared.h:4"], "shared.h", "b.c")
        self.finds(["alone.h:4"], "alone.h")

    def test_files_that_the_build_lacks(self):
        self.project({"a.c": source(GOOD)}, [f"-DWRONG={BAD}"])
        self.write({"new.c": source("WRONG"), "win.c": "#include <windows.h>\n", "x.h": header()})
        self.finds(["new.c:3"], "new.c")
        self.refuses("'win.c' was not analysed.*flags were guessed", "win.c")
        self.finds([], "--skip-unbuilt", "new.c", "win.c", "x.h")

    def test_own_headers_are_shown_once(self):
        self.project({"a.c": USER, "b.c": USER, "shared.h": header()})
        self.finds(["shared.h:4"])
        for line in ("HeaderFilterRegex: 'other'", "ExcludeHeaderFilterRegex: 'shared'"):
            self.write({".clang-tidy": CONFIGURATION + line})
            self.finds([])

    def test_headers_outside_the_work_tree_are_not_own(self):
        self.project({"a.c": USER, "../library/shared.h": header()}, ["-I../../library"])
        self.git("init")
        self.finds([])

    def test_shards_make_the_whole(self):
        self.project({f"{name}.c": source() for name in "abcde"})
        self.finds(["a.c:3", "d.c:3"], "--shard", "1/3")
        self.finds(["b.c:3", "e.c:3"], "--shard", "2/3")
        self.finds(["c.c:3"], "--shard=3/3")
        self.refuses("fewer files than shards", "--shard=6/6")

    def test_changed_since(self):
        self.project({"a.c": source(), "b.c": USER + source(), "c.c": source()})
        self.write({"shared.h": '#include "deep.h"\nvoid shared(void);\n', "deep.h": ""})
        self.refuses("not in a git work tree", "--changed-since", "HEAD")
        self.git("init")
        self.git("add", ".")
        self.git("commit", "-m", "first")
        self.git("tag", "first")
        self.finds([], "--changed-since", "HEAD")
        self.refuses("cannot tell what changed since 'absent'", "--changed-since", "absent")
        self.write({"deep.h": "// changed\n"})
        self.finds(["b.c:5"], "--changed-since", "HEAD")
        self.git("commit", "-am", "second")
        self.project({"new é.c": source()})
        self.finds(["new é.c:3"], "--changed-since", "HEAD")
        self.finds(["b.c:5", "new é.c:3"], "--changed-since", "first")
        self.write({".clang-tidy": CONFIGURATION + "# changed\n"})
        self.finds(["a.c:3", "b.c:5", "c.c:3", "new é.c:3"], "--changed-since", "HEAD")


class Configuration(Scenario):
    def enabled(self, *arguments):
        lines = self.tidy("--list-checks", *arguments, status=0).out.splitlines()
        return {line.split()[0] for line in lines if line.split()[1] == "on"}

    def test_which_checks_run(self):
        everything = self.enabled("--checks=*")
        usual = {name for name in everything if "pedantic" not in name}
        self.assertEqual(self.enabled("--checks", f"-*,{MAG}"), {MAG})
        for checks, given, expected in [
            ("-*,bugprone-*", [], usual),
            ("*", [], usual),
            (f"-{MAG}", [], usual - {MAG}),
            ("-*", [f"--checks=-{MAG}"], usual - {MAG}),
            ("-*", [f"--checks={MAG}"], {MAG}),
            (ENUM, [f"--checks={MAG}"], {ENUM, MAG}),
            ("opengl-*", [], everything),
        ]:
            self.write({".clang-tidy": f"Checks: '{checks}'"})
            self.assertEqual(self.enabled(*given), expected, (checks, given))

    def test_each_folder_has_its_own(self):
        self.project({"a.c": source(), "off/b.c": source(), "more/c.c": source("WRONG")})
        inherits = "InheritParentConfig: true\n"
        self.write({"off/.clang-tidy": f"{inherits}Checks: '-{MAG},-{ENUM}'"})
        self.write({"more/.clang-tidy": f"{inherits}ExtraArgs: ['-DWRONG={BAD}']"})
        self.finds(["a.c:3", "more/c.c:3"])

    def test_nolint(self):
        lines = [
            f"{BAD} // NOLINT",
            f"{BAD} // NOLINT({ENUM})",
            "// NOLINTNEXTLINE(opengl-*)",
            BAD,
            f"// NOLINTBEGIN({MAG})",
            BAD,
            f"// NOLINTEND({MAG})",
        ]
        self.project({"a.c": source("\n".join(lines))})
        self.finds(["a.c:4"])
        self.write({"a.c": source("\n".join(lines[:-1]))})
        self.assertIn("a.c:7:4: error: unmatched", self.refuses("NOLINTBEGIN").out)

    def test_warnings_as_errors(self):
        self.project({"a.c": source(), ".clang-tidy": f"{CONFIGURATION}WarningsAsErrors: '{MAG}'"})
        self.assertIn("a.c:3:57: error: ", self.finds(["a.c:3"]).out)

    def test_fail_on(self):
        self.project({"a.c": source(OLD), "b.c": source()})
        self.finds(["a.c:3"], "a.c", "--fail-on", "bug,speed", status=0)
        self.finds(["a.c:3"], "a.c", "--fail-on", "Modernize")
        self.finds(["a.c:3", "b.c:3"], "--fail-on=bug")
        self.finds(["a.c:3", "b.c:3"], "--fail-on=none", status=0)

    def test_target_replaces_the_option(self):
        self.project({"a.c": GL + "void f(void) { glFlush(); }"})
        self.write({".clang-tidy": CONFIGURATION + "CheckOptions: {opengl.Target: gles-2.0}"})
        self.assertIn("Target: gles-2.0.", self.finds([]).err)
        self.assertIn("Target: webgl-2.0.", self.finds([], "--target=webgl-2.0").err)

    def test_mistakes(self):
        self.project({"a.c": source()})
        for message, *arguments in [
            (f"unknown check '{MAG}s' in --checks; did you mean '{MAG}'", f"--checks={MAG}s"),
            ("unknown check 'bugprone-\\*'", "--checks=bugprone-*"),
            ("no check is enabled", "--checks=-*"),
            ("unknown check 'nothing'", "--explain", "nothing"),
            ("invalid value 'gl-9' .*expected gl-X.Y-core", "--target=gl-9"),
            ("unknown option '--fixx'; did you mean '--fix'", "--fixx"),
            ("go after '--'", "-DNDEBUG"),
            ("--format needs a value", "--format"),
            ("expected text, json", "--format=xml"),
            ("expected I/N", "--shard=0/2"),
            ("expected a number", "-j0"),
            ("expected bug, portability", "--fail-on=style"),
            ("cannot be used with --format", "--diff", "--format=json"),
        ]:
            self.refuses(message, "--fix", *arguments)
        for text, message in {
            "Checks: 'opengl-*'\nCheks: x\n": r"\.clang-tidy:2:1: unknown key 'Cheks'",
            "Checks: [a, b\n": r"\.clang-tidy:\d",
            "Checks: opengl-nothing": r"unknown check 'opengl-nothing' in \.clang-tidy",
            "HeaderFilterRegex: '('": "invalid header filter",
            "CheckOptions: {opengl.Kinds: style}": "invalid value 'style' for option",
            "CheckOptions: {opengl.Targets: x}": "did you mean 'opengl.Target'",
        }.items():
            self.write({".clang-tidy": text})
            self.refuses(message, "--fix")


unittest.main()
