"""Wrong constants, swapped arguments, contexts and extensions."""

from ..mutation import (
    Mistake,
    after,
    argument,
    at,
    becomes,
    drop,
    either,
    file_has,
    in_code,
    move_before,
    no,
    only_one,
    put,
    rewrite,
    swap,
)
from ..text import Call, Edit

MAKE_CURRENT = "glfwMakeContextCurrent|eglMakeCurrent|glXMakeCurrent"
LOADER = r"glewInit|gladLoadGL\w*|gl3wInit"
IS_CORE = file_has(r"CORE_PROFILE|PROFILE_CORE|\bGLES|#version 300 es")


def _load_early(call: Call) -> list[Edit]:
    moved = move_before(MAKE_CURRENT)(call)
    success = "1" if call.name.startswith("glad") else "0"
    return moved and [put(call, success), moved[1]]


MISTAKES = [
    Mistake(
        "similar-capability",
        "invalid-enum",
        at(
            "gl(En|Dis)able",
            rewrite(
                0,
                r"(GL_DEPTH|GL_STENCIL)_TEST$",
                r"\1",
                "GL_CULL_FACE$",
                "GL_BACK",
                "GL_TEXTURE_2D$",
                "GL_TEXTURE",
                "GL_BLEND$",
                "GL_ALPHA",
                "GL_SCISSOR_TEST",
                "GL_SCISSOR_BOX",
            ),
        ),
    ),
    Mistake(
        "similar-mode",
        "invalid-enum",
        either(
            at("glBegin|glDraw(Arrays|Elements).*", rewrite(0, "(GL_LINE|GL_POINT)S$", r"\1")),
            at("glMatrixMode", rewrite(0, "GL_(PROJECTION|MODELVIEW)$", r"\g<0>_MATRIX")),
            at("glPolygonMode", rewrite(1, "GL_LINE$", "GL_LINES")),
        ),
    ),
    Mistake(
        "buffer-for-its-bit",
        "invalid-enum invalid-value bitfield-or",
        at("glClear", rewrite(0, "(GL_DEPTH|GL_COLOR)_BUFFER_BIT", r"\1")),
    ),
    Mistake("logical-or-in-mask", "bitfield-or", in_code(r"\bGL_\w+_BIT\s*(?P<it>\|)\s*GL_", "||")),
    Mistake("and-in-mask", "bitfield-or", in_code(r"\bGL_\w+_BIT\s*(?P<it>\|)\s*GL_", "&")),
    Mistake(
        "joined-capabilities",
        "bitfield-or",
        in_code(r"glEnable\s*\(\s*GL_\w+(?P<it>\s*\);\s*q?glEnable\s*\()", " | "),
    ),
    Mistake(
        "swapped-name-and-value",
        "invalid-enum",
        at(
            "glTexParameter[if]|glPixelStorei",
            lambda call: swap(len(call.arguments) - 2, len(call.arguments) - 1)(call),
        ),
    ),
    Mistake(
        "swapped-target-and-object",
        "invalid-enum object-kind-mismatch",
        at("glBind(Texture|Buffer|Framebuffer|Renderbuffer)", swap(0, 1)),
    ),
    Mistake(
        "quads-in-core-profile",
        "unavailable-api invalid-enum",
        at("glDrawArrays", rewrite(0, "GL_TRIANGLE(S|_STRIP|_FAN)$", "GL_QUADS"), IS_CORE),
    ),
    Mistake(
        "texturing-enabled-in-core-profile",
        "unavailable-api invalid-enum",
        at(
            "glBindTexture",
            becomes("(glEnable($0), glBindTexture($0, $1))"),
            argument(0, "GL_TEXTURE_2D"),
            IS_CORE,
        ),
    ),
    Mistake(
        "context-never-current",
        "call-without-context loader-init",
        at(MAKE_CURRENT, drop, only_one(MAKE_CURRENT), file_has(r"\bgl[A-Z]")),
    ),
    Mistake(
        "loader-never-run",
        "call-without-context loader-init",
        either(
            at("glewInit", becomes("GLEW_OK"), only_one(r"glewInit\s*\(")),
            at(r"gladLoadGL\w*", becomes("1"), only_one(r"gladLoadGL\w*\s*\(")),
        ),
    ),
    Mistake("loader-before-context", "loader-init", at(LOADER, _load_early, no(after(LOADER)))),
    Mistake(
        "hint-before-library",
        "loader-init",
        at(
            "glfwWindowHint",
            move_before("glfwInit"),
            argument(0, "GLFW_(CONTEXT_VERSION_MAJOR|SAMPLES|CLIENT_API)"),
        ),
    ),
    Mistake(
        "call-after-context",
        "call-without-context",
        at(
            "glfwTerminate|glfwDestroyWindow|SDL_GL_DeleteContext",
            move_before("glDelete(Buffers|Textures|VertexArrays|Program)"),
        ),
    ),
    Mistake(
        "misspelt-entry-point",
        "proc-address",
        in_code(r'(?i:proc|func)\w*\s*\([^()";]*"gl[A-Z]\w+(?P<it>[a-z])"', ""),
    ),
    Mistake(
        "misspelt-extension",
        "extension-core-mismatch extension-string",
        in_code(r'[(,]\s*"GL_(?:ARB|EXT|OES|KHR)_\w+(?P<it>[a-z])"\s*\)', ""),
    ),
]
