"""Writes a project shaped like a game engine: every file starts with one common header."""

import json
import random
from pathlib import Path

COMMON = """#pragma once
#include <GL/glew.h>
#include <GLFW/glfw3.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

struct Vertex {
  float position[3];
  float uv[2];
};

struct Frame {
  float seconds;
  GLuint program;
};
"""

HEADER = """#pragma once

class Part{n} {{
public:
  Part{n}(const unsigned char *pixels, int size);
  Part{n}(const Part{n} &) = delete;
  Part{n} &operator=(const Part{n} &) = delete;
  ~Part{n}();

  void setWeight(const std::string &name, float weight);
  void update(const Frame &frame);
  void draw(const Frame &frame) const;

private:
  GLuint texture_ = 0, buffer_ = 0, array_ = 0;
  std::vector<Vertex> vertices_;
  std::map<std::string, float> weights_;
}};

void runPart{n}(const Frame &frame);
"""

SOURCE = """// Part {n} of a generated engine.

#include "common.h"
#include "module{module}/part{n}.h"
#include "module{other_module}/part{other}.h"

Part{n}::Part{n}(const unsigned char *pixels, int size) : vertices_({vertices}) {{
  glGenTextures(1, &texture_);
  glBindTexture(GL_TEXTURE_2D, texture_);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, {filter});

  glGenVertexArrays(1, &array_);
  glBindVertexArray(array_);
  glGenBuffers(1, &buffer_);
  glBindBuffer(GL_ARRAY_BUFFER, buffer_);
  glBufferData(GL_ARRAY_BUFFER, vertices_.size() * sizeof(Vertex), nullptr, GL_DYNAMIC_DRAW);
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), nullptr);
  glEnableVertexAttribArray(0);
}}

Part{n}::~Part{n}() {{
  glDeleteVertexArrays(1, &array_);
  glDeleteBuffers(1, &buffer_);
  glDeleteTextures(1, &texture_);
}}

void Part{n}::setWeight(const std::string &name, float weight) {{ weights_[name] = weight; }}

void Part{n}::update(const Frame &frame) {{
  float sum = 0;
  for (const auto &[name, weight] : weights_)
    sum += weight;
  for (Vertex &vertex : vertices_)
    vertex.position[1] = std::sin(frame.seconds + vertex.position[0]) * sum;
  glBindBuffer(GL_ARRAY_BUFFER, buffer_);
  glBufferSubData(GL_ARRAY_BUFFER, 0, vertices_.size() * sizeof(Vertex), vertices_.data());
}}

void Part{n}::draw(const Frame &frame) const {{
  glUseProgram(frame.program);
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_2D, texture_);
  glBindVertexArray(array_);
  glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(vertices_.size()));
}}

void runPart{n}(const Frame &frame) {{
  static const auto part = std::make_unique<Part{n}>(nullptr, 64);
  part->update(frame);
  part->draw(frame);
  {next}
}}
"""

MAIN = """#include "common.h"
#include "module0/part0.h"

int main() {
  glfwInit();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  GLFWwindow *window = glfwCreateWindow(640, 480, "engine", nullptr, nullptr);
  glfwMakeContextCurrent(window);
  glewInit();
  while (!glfwWindowShouldClose(window)) {
    glClear(GL_COLOR_BUFFER_BIT);
    runPart0({static_cast<float>(glfwGetTime()), 1});
    glfwSwapBuffers(window);
    glfwPollEvents();
  }
}
"""

PARTS_PER_MODULE = 20


def generate(folder: Path, files: int) -> None:
    """One part in ten has a mistake. The parts call each other as a binary tree."""
    chance = random.Random(0)
    texts = {"common.h": COMMON, "main.cpp": MAIN}
    parts = max(files - 1, 1)
    for n in range(parts):
        other = chance.randrange(parts)
        children = [child for child in (2 * n + 1, 2 * n + 2) if child < parts]
        name = f"module{n // PARTS_PER_MODULE}/part{n}"
        texts[f"{name}.h"] = HEADER.format(n=n)
        texts[f"{name}.cpp"] = SOURCE.format(
            n=n,
            module=n // PARTS_PER_MODULE,
            other=other,
            other_module=other // PARTS_PER_MODULE,
            vertices=3 * chance.randrange(1, 100),
            filter="GL_LINEAR_MIPMAP_LINEAR" if n % 10 == 0 else "GL_LINEAR",
            next=" ".join(f"void runPart{c}(const Frame &); runPart{c}(frame);" for c in children),
        )

    sources = folder.resolve() / "src"
    for name, text in texts.items():
        (sources / name).parent.mkdir(parents=True, exist_ok=True)
        (sources / name).write_text(text, "utf-8")
    flags = ["c++", "-std=c++17", f"-I{sources}", "-c"]
    entries = [
        {
            "directory": str(sources.parent),
            "file": f"src/{name}",
            "arguments": [*flags, f"src/{name}", "-o", f"CMakeFiles/engine.dir/{name}.o"],
        }
        for name in texts
        if name.endswith(".cpp")
    ]
    (folder / "compile_commands.json").write_text(json.dumps(entries, indent=1), "utf-8")
