"""Frames, framebuffers and the fixed-function pipeline."""

from ..mutation import (
    Mistake,
    after,
    argument,
    at,
    becomes,
    drop,
    either,
    file_has,
    function_has,
    in_code,
    no,
    only_one,
    rewrite,
)

FRAMEBUFFER = "incomplete-framebuffer missing-window-buffer"
ATTACH = "gl(Named)?Framebuffer(Texture(2D)?|Renderbuffer)"
TESTS_DEPTH = file_has(r"glEnable\s*\(\s*GL_DEPTH_TEST")
PERSPECTIVE = "gluPerspective|perspective"

MISTAKES = [
    Mistake(
        "depth-never-cleared",
        "missing-clear",
        at(
            "glClear",
            rewrite(0, r"\s*\|\s*GL_DEPTH_BUFFER_BIT", "", r"GL_DEPTH_BUFFER_BIT\s*\|", ""),
            TESTS_DEPTH,
        ),
    ),
    Mistake(
        "frame-never-cleared",
        "missing-clear",
        at("glClear", drop, argument(0, ".*DEPTH.*"), TESTS_DEPTH),
    ),
    Mistake(
        "depth-test-never-enabled",
        "depth-write-without-test",
        at(
            "glEnable",
            drop,
            argument(0, "GL_DEPTH_TEST"),
            only_one(r"glEnable\s*\(\s*GL_DEPTH_TEST"),
            file_has("GL_DEPTH_BUFFER_BIT"),
        ),
    ),
    Mistake(
        "depth-mask-left-off",
        "missing-clear",
        at(
            "glDepthMask",
            drop,
            argument(0, "GL_TRUE|1|true"),
            after(r"glDepthMask\s*\(\s*(GL_FALSE|0|false)"),
            only_one(r"glDepthMask\s*\(\s*$0"),
        ),
    ),
    Mistake(
        "window-without-depth",
        "missing-window-buffer",
        either(
            at("glutInitDisplayMode", rewrite(0, r"\|\s*GLUT_DEPTH\b", ""), TESTS_DEPTH),
            at(
                "glfwWindowHint|SDL_GL_SetAttribute",
                rewrite(1, r"^[1-9]\d*$", "0"),
                argument(0, "GLFW_DEPTH_BITS|SDL_GL_DEPTH_SIZE"),
                TESTS_DEPTH,
            ),
        ),
    ),
    Mistake(
        "viewport-in-points",
        "window-size-viewport",
        at(
            "glfwGetFramebufferSize",
            rewrite(None, "Framebuffer", "Window"),
            function_has("glViewport"),
        ),
    ),
    Mistake(
        "framebuffer-status-never-read",
        "unchecked-framebuffer",
        at("glCheck(Named)?FramebufferStatus", becomes("GL_FRAMEBUFFER_COMPLETE")),
    ),
    Mistake(
        "attached-at-wrong-point",
        FRAMEBUFFER,
        at(
            ATTACH,
            rewrite(
                1,
                r"GL_DEPTH_(STENCIL_)?ATTACHMENT\b",
                "GL_COLOR_ATTACHMENT0",
                r"GL_COLOR_ATTACHMENT0$",
                "GL_DEPTH_ATTACHMENT",
            ),
        ),
    ),
    Mistake(
        "attachment-left-out",
        FRAMEBUFFER,
        at(ATTACH, drop, function_has("gl(Gen|Create)Framebuffers")),
    ),
    Mistake(
        "renderbuffer-without-storage",
        FRAMEBUFFER,
        at("gl(Named)?RenderbufferStorage.*", drop, function_has("gl(Gen|Create)Renderbuffers")),
    ),
    Mistake("never-ended", "unbalanced-scope", at("glEnd(List|Query|TransformFeedback)?", drop)),
    Mistake(
        "never-popped", "unbalanced-scope", at("glPop(Matrix|Attrib|ClientAttrib|DebugGroup)", drop)
    ),
    Mistake(
        "never-pushed",
        "unbalanced-scope",
        at("glPush(Matrix|Attrib|ClientAttrib|DebugGroup)", drop),
    ),
    Mistake(
        "state-change-inside-begin",
        "unbalanced-scope",
        in_code(
            r"\b(gl(?:BindTexture|Enable|LineWidth|PointSize|Translatef)\s*\([^;]*;)(\s*)(glBegin\s*\([^;]*;)",
            r"\3\2\1",
        ),
    ),
    Mistake(
        "matrix-never-reloaded",
        "cumulative-transform",
        at(
            "glLoadIdentity",
            drop,
            after(r"glMatrixMode\s*\(\s*GL_PROJECTION\s*\)\s*;\s*q?\Z"),
            no(function_has("glPushMatrix")),
        ),
    ),
    Mistake(
        "near-plane-at-zero",
        "invalid-projection",
        either(
            at(PERSPECTIVE, rewrite(2, "(?s).+", "0.0f")),
            at("glFrustum", rewrite(4, "(?s).+", "0.0")),
        ),
    ),
    Mistake(
        "aspect-from-integers",
        "invalid-projection",
        in_code(
            r"(?i:aspect|ratio|perspective)[^;{}]*?(?P<it>\((?:GL)?(?:float|double)\)\s*(\w+)\s*/\s*\((?:GL)?(?:float|double)\)\s*(\w+))",
            r"(float)(\2 / \3)",
            "(?i)perspective|frustum",
        ),
    ),
]
