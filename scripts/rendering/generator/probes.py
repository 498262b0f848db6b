"""The draws that carry an object's contents and state into the picture.

Each draw fills its own 16 x 16 tile, so that none hides an earlier one. The
shaders are the same in all programs, which lets the driver cache them.
"""

from . import binding
from .code import Place, Variable
from .program import Program
from .state import DRAW_FRAMEBUFFER, FRAMEBUFFER, PROGRAM, VERTEX_ARRAY, ZERO, Object

TILES = """
    static int tiles, tileX, tileY;

    static void nextTile(void) {
      headlessRequire(tiles < 64, "the picture is full");
      tileX = tiles % 8 * 16;
      tileY = tiles / 8 * 16;
      ++tiles;
      glViewport(tileX, tileY, 16, 16);
    }
"""

COVER = (
    "void main() {",
    "  vec2 p = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2 - 1;",
    "  gl_Position = vec4(p, p.x * 0.9, 1);",
    "}",
)
FLAT = ("flat in vec4 value;", "out vec4 color;", "void main() { color = value; }")


def _scatter(declarations: str, color: str) -> tuple[str, ...]:
    """Give each pixel n of a tile its own point r of the unit hypercube."""
    return (
        declarations,
        "out vec4 color;",
        "void main() {",
        "  int n = int(gl_FragCoord.x) % 16 + int(gl_FragCoord.y) % 16 * 16;",
        "  vec4 r = fract(n * vec4(0.7549, 0.5698, 0.4142, 0.6180));",
        f"  color = {color};",
        "}",
    )


def _sample(sampler: str, coordinates: str) -> tuple[str, ...]:
    """Sample beyond the edges, magnified and minified."""
    return _scatter(
        f"uniform {sampler} image;",
        f"textureLod(image, {coordinates}, r.w * 4 - 1.5)",
    )


def _points(declarations: str, term: str) -> tuple[str, ...]:
    """Draw each vertex of each instance as a pixel that mixes its attributes."""
    return (
        "layout(location = 0) in vec4 a;",
        "layout(location = 1) in vec4 b;",
        f"layout(location = 2) in vec4 c;{declarations}",
        "flat out vec4 value;",
        "void main() {",
        f"  value = fract(a * 3.1 + b * 5.3 + c * 7.7{term});",
        "  gl_Position = vec4((vec2(gl_VertexID, gl_InstanceID) + 0.5) / 8 - 1, 0, 1);",
        "}",
    )


SHADERS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "show2D": (COVER, _sample("sampler2D", "r.xy * 1.8 - 0.4")),
    "showArray": (COVER, _sample("sampler2DArray", "vec3(r.xy * 1.8 - 0.4, n % 4)")),
    "show3D": (COVER, _sample("sampler3D", "r.xyz * 1.8 - 0.4")),
    "showCube": (COVER, _sample("samplerCube", "r.xyz - 0.5")),
    "showBlock": (
        COVER,
        _scatter(
            "layout(std140, binding = 0) uniform Block { vec4 cells[16]; };",
            "cells[n % 16]",
        ),
    ),
    "showFloats": (_points("", ""), FLAT),
    "showIntegers": (
        _points(" layout(location = 3) in ivec4 d;", " + vec4(d & 255) / 256"),
        FLAT,
    ),
    "paint": (
        COVER,
        (
            "uniform float shade;",
            "layout(location = 0) out vec4 first;",
            "layout(location = 1) out vec4 second;",
            "void main() {",
            "  first = fract(gl_FragCoord.xyxy * vec4(0.13, 0.17, 0.29, 0.07) + shade);",
            "  second = first.wzyx;",
            "}",
        ),
    ),
}

TEXTURE_SHADERS = {
    "GL_TEXTURE_2D": "show2D",
    "GL_TEXTURE_2D_ARRAY": "showArray",
    "GL_TEXTURE_3D": "show3D",
    "GL_TEXTURE_CUBE_MAP": "showCube",
}


def _singleton(p: Program, kind: str, name: str, startup: str) -> Object:
    if name not in p.singletons:
        p.singletons[name] = Object(kind, Place(Variable(name, None)))
        p.globals.append(f"static GLuint {name};")
        p.startup.append(startup)
    return p.singletons[name]


def _literal(lines: tuple[str, ...]) -> str:
    return "".join(f'\n      "{line}\\n"' for line in ("#version 450 core", *lines))


def use(p: Program, shader: str) -> None:
    sources = ",".join(map(_literal, SHADERS[shader]))
    startup = f"{shader} = headlessProgram({sources});"
    binding.ensure(p, PROGRAM, _singleton(p, "Program", shader, startup))


def uniform(shader: str, name: str) -> str:
    return f'glGetUniformLocation({shader}, "{name}")'


def next_tile(p: Program) -> None:
    if not p.state.holds(DRAW_FRAMEBUFFER, ZERO):
        binding.bind(p, p.pick(FRAMEBUFFER, DRAW_FRAMEBUFFER), ZERO)
    p.define(TILES)
    p.call("nextTile")


def cover_viewport(p: Program) -> None:
    startup = "glGenVertexArrays(1, &noVertices);"
    binding.ensure(p, VERTEX_ARRAY, _singleton(p, "VertexArray", "noVertices", startup))
    p.call("glDrawArrays", "GL_TRIANGLE_STRIP", 0, 4)


def show_unit(p: Program, target: str, unit: int) -> None:
    shader = TEXTURE_SHADERS[target]
    next_tile(p)
    use(p, shader)
    p.call("glUniform1i", uniform(shader, "image"), unit)
    cover_viewport(p)


def show_uniform_block(p: Program) -> None:
    next_tile(p)
    use(p, "showBlock")
    cover_viewport(p)
