# RUN: %python %s
"""Findings across files, which files make up a program, and the facts file."""

import json
import unittest

from scenario import ENUM, GL, MAG, Scenario

LOADER = "#include <GL/glew.h>\n"
CHECKS = f"{MAG},{ENUM},opengl-unavailable-api,opengl-query-in-render-loop,opengl-use-dsa"
SETTER = (
    LOADER + "void set(int filter) {\n"
    "  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);\n}\n"
)
WRONG, RIGHT = "set(GL_LINEAR_MIPMAP_LINEAR);", "set(GL_LINEAR);"
CREATOR = LOADER + "void make(GLuint *name) {\n  glCreateBuffers(1, name);\n}\n"
DECLARATIONS = "void set(int), make(GLuint *), frame(void), middle(void);\n"


def main(body, version=None, before=""):
    """The body is on line 5."""
    request = ""
    if version:
        request = (
            f"glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, {version[0]});"
            f"glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, {version[1]});"
            'GLFWwindow *window = glfwCreateWindow(1, 1, "", 0, 0);'
            "glfwMakeContextCurrent(window); glewInit();"
        )
    head = f"{LOADER}#include <GLFW/glfw3.h>\n{DECLARATIONS}"
    return f"{head}{before} int main(void) {{ GLuint name; {request}\n  {body}\n}}\n"


class Linked(Scenario):
    def setUp(self):
        super().setUp()
        self.write({".clang-tidy": f"Checks: '-*,{CHECKS}'\n"})


class AcrossFiles(Linked):
    def test_constant_argument(self):
        self.project({"main.c": main(WRONG), "set.c": SETTER})
        self.assertRegex(self.finds(["set.c:3"]).out, r"main\.c:5:\d+: note: ")
        self.finds([], "--no-project-facts")
        self.finds(["set.c:3"], "set.c")
        self.finds(["set.c:3"], "main.c")

    def test_cache_follows_an_edit_in_the_caller(self):
        cache = f"--cache-dir={self.outside / 'cache'}"
        for statement, expected in [(WRONG, ["set.c:3"]), (RIGHT, []), (WRONG, ["set.c:3"])]:
            self.project({"main.c": main(statement), "set.c": SETTER})
            self.finds(expected, cache)

    def test_a_shader_file_that_another_file_names(self):
        loader = LOADER + (
            "#include <stdio.h>\n"
            "GLuint load(const char *path) {\n"
            "  static char text[4096]; const char *source = text;\n"
            '  fread(text, 1, sizeof text - 1, fopen(path, "r"));\n'
            "  GLuint shader = glCreateShader(GL_VERTEX_SHADER);\n"
            "  glShaderSource(shader, 1, &source, 0); glCompileShader(shader);\n"
            "  return shader;\n}\n"
        )
        caller = main('load("sky.vert");', (3, 3), before="GLuint load(const char *);")
        self.project({"main.c": caller, "load.c": loader})
        options = ["--checks=opengl-shader-source", f"--cache-dir={self.outside / 'cache'}"]
        for value, expected in [("vec3(1)", ["shaders/sky.vert:2"]), ("vec4(1)", [])]:
            shader = f"#version 330\nvoid main() {{ gl_Position = {value}; }}\n"
            self.write({"shaders/sky.vert": shader})
            self.finds(expected, *options)
            self.finds(expected, *options, "main.c")

    def test_a_large_program_reads_its_shader_in_a_file_without_opengl(self):
        reader = (
            "#include <stdio.h>\n"
            "const char *fetch(const char *path) {\n"
            '  static char text[4096]; fread(text, 1, sizeof text - 1, fopen(path, "r"));\n'
            "  return text;\n}\n"
        )
        body = (
            'const char *source = fetch("sky.vert");'
            "name = glCreateShader(GL_VERTEX_SHADER);"
            "glShaderSource(name, 1, &source, 0); glCompileShader(name);"
        )
        files = {f"idle{index}.c": f"int idle{index};\n" for index in range(10)}
        files["main.c"] = main(body, before="const char *fetch(const char *);")
        self.project({**files, "fetch.c": reader})
        self.write({"sky.vert": "#version 330\nvoid main() { gl_Position = vec3(1); }\n"})
        self.finds(["sky.vert:2"], "--checks=opengl-shader-source")

    def test_nolint(self):
        self.project({"main.c": main(WRONG), "set.c": SETTER.replace("r);", "r); // NOLINT")})
        self.finds([])

    def test_private_names_may_clash(self):
        private = (
            "#define LIMIT {0}\nstruct Item {{ int a{0}; }}; enum {{ First }};"
            "typedef char Row[{0}]; static int count = {0}; static void help(void) {{}}\n"
        )
        for suffix in ("c", "cpp"):
            files = {
                f"{suffix}/main.{suffix}": main(WRONG, before=private.format(1)),
                f"{suffix}/set.{suffix}": SETTER + private.format(2),
            }
            self.project(files)
        self.finds(["c/set.c:3", "cpp/set.cpp:3"])

    def test_using_directives(self):
        using = "namespace {0} {{ int value; }} using namespace {0}; int {0}_copy = value;\n"
        self.project(
            {
                "main.cpp": main(WRONG, before=using.format("a")),
                "set.cpp": SETTER + using.format("b"),
            }
        )
        self.assertNotIn("warning: ", self.finds(["set.cpp:3"]).err)

    def test_a_file_that_does_not_fit_is_left_out(self):
        other = LOADER + '#include "b.h"\nvoid frame(void) { glFlush(); }\n'
        self.project(
            {
                "a.h": "struct Item { int a; };\n",
                "b.h": "struct Item { int b; };\n",
                "main.c": main(WRONG + "frame();"),
                "set.c": SETTER + '#include "a.h"\nvoid more(void) { glFlush(); }\n',
                "other.c": other,
            }
        )
        self.finds(["set.c:3"])

    def test_a_header_without_a_guard(self):
        include = '#include "bare.h"\n'
        self.project(
            {
                "bare.h": "struct Unguarded { int a; };\n",
                "main.c": main(WRONG) + include,
                "set.c": SETTER + include,
            }
        )
        self.finds(["set.c:3"])

    def test_target_and_guard(self):
        self.project({"main.c": main("make(&name);", (3, 3)), "make.c": CREATOR})
        self.finds(["make.c:3"])
        self.project({"main.c": main("if (GLEW_VERSION_4_5) make(&name);", (3, 3))})
        self.finds([])
        self.finds([], "--target=gl-3.3-core")

    def test_fix_uses_the_target_of_another_file(self):
        body = "glBindBuffer(GL_ARRAY_BUFFER, *name); glBufferSubData(GL_ARRAY_BUFFER, 0, 0, 0);"
        editor = f"{LOADER}void make(GLuint *name) {{\n  {body}\n}}\n"
        self.project({"main.c": main("make(&name);", (4, 5)), "make.c": editor})
        self.tidy("--fix", status=None)
        self.assertIn("glNamedBufferSubData(*name", self.read("make.c"))

    def test_frames_through_a_file_without_opengl(self):
        loop = "while (!glfwWindowShouldClose(window)) { middle(); glfwSwapBuffers(window); }"
        self.project(
            {
                "main.c": main(loop, (3, 3)),
                "middle.c": "void frame(void);\nvoid middle(void) { frame(); }\n",
                "frame.cpp": LOADER + 'extern "C" void frame() {\n  glFinish();\n}\n',
            }
        )
        self.finds(["frame.cpp:3"])


class AcrossUnits(Linked):
    """Programs that are not parsed in one piece."""

    LOOP = "while (!glfwWindowShouldClose(window)) {{ {} glfwSwapBuffers(window); }}"

    def large(self, files, calls):
        """Main calls 40 parts, which make the given calls, and then does nothing else."""
        names = [f"part{number}" for number in range(40)]
        for name in names:
            call = calls.get(name, "")
            files[f"{name}.c"] = f"{GL}void set(int);\nvoid {name}(void) {{ glFlush(); {call} }}\n"
        body = "".join(f"void {name}(void); {name}();" for name in names)
        files["parts.c"] = f"void parts(void) {{ {body} }}\n"
        self.project(files)

    def test_a_wrapper_goes_with_each_part_that_calls_it(self):
        files = {"main.c": f"{GL}void parts(void);\nint main(void) {{ parts(); }}\n"}
        files["set.c"] = SETTER.replace(LOADER, GL)
        self.large(files, {"part0": RIGHT, "part39": WRONG})
        self.assertRegex(self.finds(["set.c:3"]).out, r"part39\.c:3:\d+: note: ")

    def test_a_frame_loop_that_swaps_in_another_file(self):
        files = {
            "main.c": "void parts(void), frame(void), present(void);\n"
            "int main(void) { parts(); for (;;) { frame(); present(); } }\n",
            "present.c": "#include <GLFW/glfw3.h>\nvoid present(void) { glfwSwapBuffers(0); }\n",
            "frame.c": GL + "void frame(void) {\n  glFinish();\n}\n",
        }
        self.large(files, {})
        self.finds(["frame.c:3"])
        self.finds(["frame.c:3"], "frame.c")

    def test_frames_through_a_virtual_call(self):
        layer = "struct Layer { virtual void draw() = 0; virtual void load() = 0; };\n"
        loop = self.LOOP.format("top->draw(); top->load();")
        self.project(
            {
                "main.cpp": main(loop, (3, 3), layer.strip() + "Layer *top;"),
                "sky.cpp": f"{LOADER}{layer}namespace {{ struct Sky : Layer {{\n"
                "  void draw() override { glFinish(); }\n"
                "  void load() override { glFinish(); }\n}; }\n",
            }
        )
        self.finds(["sky.cpp:4"])

    def test_frames_through_a_callback(self):
        self.project(
            {
                "main.c": "#include <GL/glut.h>\nvoid frame(void);\n"
                "int main(void) { glutDisplayFunc(frame); glutMainLoop(); }\n",
                "frame.cpp": GL + 'extern "C" void frame() {\n  glFinish();\n}\n',
            }
        )
        self.finds(["frame.cpp:3"])

    def test_a_summary_keeps_what_the_callee_leaves_alone(self):
        self.write({".clang-tidy": "Checks: '-*,opengl-pixel-alignment'\n"})
        upload = "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 3, 3, 0, GL_RGB, GL_UNSIGNED_BYTE, rgb);"
        files = {
            "main.cpp": f'{GL}extern "C" void other();\nvoid upload();\n'
            "int main() { glPixelStorei(GL_UNPACK_ALIGNMENT, 4); other(); upload(); }\n",
            "upload.cpp": f"{GL}static const unsigned char rgb[27] = {{}};\n"
            f"void upload() {{ {upload} }}\n",
        }
        for statement, expected in [
            ("glEnable(GL_BLEND);", ["upload.cpp:3"]),
            ("glPixelStorei(GL_UNPACK_ALIGNMENT, 1);", []),
            ("void unknown(void); unknown();", []),
        ]:
            files["other.c"] = f"{GL}void deeper(void);\nvoid other(void) {{ deeper(); }}\n"
            files["deeper.c"] = f"{GL}void deeper(void) {{ {statement} }}\n"
            self.project(files)
            self.finds(expected)


class SharedHeader(Linked):
    def test_two_remedies_are_one_finding(self):
        self.write({".clang-tidy": "Checks: '-*,opengl-hidden-bind'\n"})
        edit = "glBindBuffer(GL_ARRAY_BUFFER, id); glBufferSubData(GL_ARRAY_BUFFER, 0, 4, &id);"
        buffer = f"#pragma once\n{LOADER}struct Buffer {{ GLuint id; void fill() {{ {edit} }} }};\n"
        use = '#include "../buffer.h"\n'
        self.project(
            {
                "buffer.h": buffer,
                "new/main.cpp": use + main("Buffer().fill();", (4, 5)),
                "old/main.cpp": use + main("Buffer().fill();", (3, 3)),
            }
        )
        self.assertIn("direct state access", self.finds(["buffer.h:3"], "new").out)
        self.assertIn("save the binding", self.finds(["buffer.h:3"], "old").out)
        self.finds(["buffer.h:3"])


class Resolution(Linked):
    def test_each_folder_has_its_own_definition(self):
        self.project(
            {"a/main.c": main(WRONG), "a/set.c": SETTER, "b/main.c": main(RIGHT), "b/set.c": SETTER}
        )
        self.finds(["a/set.c:3"])

    def test_the_only_definition_elsewhere(self):
        self.project({"app/main.c": main(WRONG), "library/set.c": SETTER})
        self.finds(["library/set.c:3"])
        self.project({"other/set.c": SETTER})
        self.finds([])

    def test_output_path_tells_the_target(self):
        self.write({"main.c": main(WRONG), "one.c": SETTER, "two.c": SETTER})
        entries = [
            {
                "directory": str(self.root),
                "file": f"{name}.c",
                "arguments": ["cc", "-c", f"{name}.c", "-o", f"CMakeFiles/{target}.dir/{name}.o"],
            }
            for name, target in [("main", "app"), ("one", "tool"), ("two", "app")]
        ]
        self.write({"compile_commands.json": json.dumps(entries)})
        self.finds(["two.c:3"])

    def test_a_shared_file_has_the_lowest_target(self):
        self.project({"new/main.c": main("make(&name);", (4, 5)), "shared/make.c": CREATOR})
        self.finds([])
        self.project({"old/main.c": main("make(&name);", (3, 3))})
        self.finds(["shared/make.c:3"])

    def test_a_broken_file_that_was_not_asked_for(self):
        self.project({"main.c": main(WRONG), "set.c": SETTER, "broken.c": "int ("})
        self.finds(["set.c:3"], "set.c")


class FactsFile(Linked):
    def setUp(self):
        super().setUp()
        files = {"main.c": main(WRONG + "make(&name);", (3, 3)), "set.c": SETTER, "make.c": CREATOR}
        self.project(files)
        self.both = ["make.c:3", "set.c:3"]
        self.finds(self.both, "--write-facts=build/facts.json")
        options = "CheckOptions: {opengl.Facts: build/facts.json}"
        self.write({".clang-tidy": f"Checks: '-*,{CHECKS}'\n{options}\n"})

    def plugin(self, status=0):
        load = f"--load={self.plugin_path()}"
        done = self.tool("clang-tidy", load, "-p", "build", "make.c", "set.c", status=status)
        done.places = [place.rsplit("/", 1)[-1] for place in self.places(done.out)]
        return done

    def plugin_path(self):
        runner = self.tool("sh", "-c", "command -v opengl-tidy").out.strip()
        return runner.replace("bin/opengl-tidy", "lib/opengl-tidy.so")

    def test_plugin_and_shards_read_it(self):
        done = self.plugin()
        self.assertEqual(done.places, self.both)
        self.assertRegex(done.out, r"main\.c:5:\d+: note: ")
        shards = [self.tidy(f"--shard={part}/3", status=None).out for part in (1, 2, 3)]
        self.assertEqual(sorted(self.places("".join(shards))), self.both)

    def test_what_a_changed_file_gave_is_unknown(self):
        self.write({"make.c": CREATOR + "\n"})
        self.assertEqual(self.plugin().places, ["make.c:3"])
        self.write({"main.c": main(RIGHT)})
        self.assertEqual(self.plugin().places, [])

    def test_another_version_is_ignored_with_a_message(self):
        self.write({"build/facts.json": '{"opengl-tidy-facts": 99}'})
        done = self.plugin()
        self.assertEqual(done.places, [])
        self.assertIn("version 99", done.out + done.err)
        self.assertIn("version 99", self.finds([], "--facts=build/facts.json").err)

    def test_a_damaged_file_is_an_error(self):
        for text in ("{", "[]", '{"opengl-tidy-facts": 1, "files": 3}', "[" * 100000):
            self.write({"build/facts.json": text})
            done = self.plugin(status=1)
            self.assertIn("opengl.Facts", done.out + done.err)

    def test_writing_needs_the_whole_project(self):
        self.refuses("needs the whole project", "--write-facts=f.json", "--shard=1/2")


unittest.main()
