"""Making, binding and deleting objects, and the classes that own them."""

from ..mutation import (
    Mistake,
    after,
    argument,
    at,
    becomes,
    before,
    copy_argument,
    drop,
    either,
    in_code,
    no,
    rewrite,
    without,
)

WRONG_OBJECT = """missing-bind overwritten-upload uncreated-object incomplete-texture
incomplete-framebuffer incomplete-cubemap vertex-layout immutable-respecified
texture-target-mismatch buffer-storage-flags missing-window-buffer"""
IS_NAMED = no(argument(-1, "0|GL_NONE"))
KINDS = "(Textures|Buffers|VertexArrays|Framebuffers|Renderbuffers)"
OTHER_KIND = (
    "Textures",
    "Buffers",
    "VertexArrays",
    "Buffers",
    "Framebuffers",
    "Renderbuffers",
    "Renderbuffers",
    "Framebuffers",
    "Buffers",
    "Textures",
    "Program",
    "Shader",
    "Shader",
    "Program",
)


def _first_bind(name: str, kind: str, edit: str) -> Mistake:
    """The bind between the making of an object and its first edit."""
    bind = f"glBind{kind}"
    is_new = after(f"glGen{kind}s{without(bind)}\\Z")
    is_edited = before(f"\\A{without(bind)}gl(?:{edit})")
    return Mistake(name, WRONG_OBJECT, at(bind, drop, IS_NAMED, is_new, is_edited))


MISTAKES = [
    _first_bind("new-texture-not-bound", "Texture", "Tex(?:Image|Storage|Param)"),
    _first_bind("new-buffer-not-bound", "Buffer", "Buffer(?:Data|Storage)"),
    _first_bind("new-vertex-array-not-bound", "VertexArray", "VertexAttrib"),
    _first_bind("new-framebuffer-not-bound", "Framebuffer", "Framebuffer"),
    _first_bind("new-renderbuffer-not-bound", "Renderbuffer", "RenderbufferStorage"),
    Mistake(
        "vertex-array-not-bound-to-draw",
        "missing-bind vertex-layout",
        at(
            "glBindVertexArray",
            drop,
            IS_NAMED,
            before(
                r"\A"
                + without("glBindVertexArray|glVertexAttrib")
                + r"glDraw[AE].*glBindVertexArray\s*\(\s*0"
            ),
        ),
    ),
    Mistake(
        "buffer-not-bound-to-update",
        WRONG_OBJECT + " buffer-size",
        at(
            "glBindBuffer",
            drop,
            IS_NAMED,
            no(after("glGenBuffers")),
            before(
                r"\A" + without("glBindBuffer") + r"gl(?:Buffer(?:Sub)?Data|MapBuffer)\w*\s*\(\s*$0"
            ),
        ),
    ),
    Mistake(
        "previous-object-bound",
        WRONG_OBJECT,
        at(
            "glBind(Texture|Buffer)",
            copy_argument(1, 0),
            IS_NAMED,
            before(r"\A" + without("glBind") + "gl(?:TexImage|TexStorage|BufferData)"),
        ),
    ),
    Mistake("name-never-made", "uncreated-object missing-bind", at(f"gl(Gen|Create){KINDS}", drop)),
    Mistake(
        "made-as-another-kind",
        "object-kind-mismatch",
        at(f"glGen{KINDS}", rewrite(None, *OTHER_KIND[:10])),
    ),
    Mistake(
        "deleted-as-another-kind",
        "object-kind-mismatch",
        at(
            f"glDelete({KINDS}|Program|Shader)",
            rewrite(None, *(f"Delete{kind}" for kind in OTHER_KIND)),
        ),
    ),
    Mistake(
        "bound-as-another-kind",
        "object-kind-mismatch invalid-enum",
        at(
            "glBind(Frame|Render)buffer",
            rewrite(
                None,
                r"Framebuffer(\w*)\s*\(\s*\w+",
                r"Renderbuffer\1(GL_RENDERBUFFER",
                r"Renderbuffer(\w*)\s*\(\s*\w+",
                r"Framebuffer\1(GL_FRAMEBUFFER",
            ),
            IS_NAMED,
        ),
    ),
    Mistake(
        "two-names-into-one-variable",
        "buffer-size",
        at(f"glGen{KINDS}", rewrite(0, "^1$", "2"), argument(1, r"&\s*\w+")),
    ),
    Mistake(
        "deleted-after-set-up",
        "use-after-delete",
        either(
            in_code(
                r"(?s)\bglGen(Textures|VertexArrays)\s*\(\s*1\s*,\s*&\s*(\w+)\s*\);"
                + without(r"\n\}")
                + r"(?P<it>)\bglBind(?:Texture|VertexArray)\s*\((?:\s*\w+\s*,)?\s*0\s*\);",
                r"glDelete\1(1, &\2); ",
            ),
            at("glLinkProgram", becomes("(glLinkProgram($0), glDeleteProgram($0))")),
        ),
    ),
    Mistake(
        "destructor-forgets-object",
        "object-leak",
        in_code(r"~\w+\s*\(\s*\)[^{};]*\{[^}]*?\b(?P<it>glDelete\w+\s*\([^;]*\))\s*;", "(void)0"),
    ),
    Mistake(
        "temporary-object-not-deleted",
        "object-leak",
        at(
            f"glDelete{KINDS}",
            drop,
            after(r"glGen\w+\s*\([^,]*,\s*$1\s*\)"),
            no(before("glfwTerminate|SDL_Quit")),
        ),
    ),
    Mistake(
        "copies-allowed",
        "raii-copyable-wrapper",
        either(
            in_code(
                r"\b(\w+)\s*\(\s*const\s+\1\s*&\s*\w*\s*\)\s*=\s*(?P<it>delete)",
                "default",
                "GLuint",
            ),
            in_code(
                r"\b(?:class|struct)\s+\w+\s*(?P<it>:\s*(?:public|private)?\s*[\w:]*(?i:noncopyable))\s*\{",
                "",
                "GLuint",
            ),
        ),
    ),
    Mistake(
        "move-keeps-name",
        "raii-incomplete-move",
        in_code(
            r"&&\s*(\w+)\s*\)[^;{}]*\{[^}]*?(?P<it>\b\1\.\w*(?i:id|vao|vbo|name|handle|texture|buffer|program)_?\s*=\s*0\s*;)",
            "",
            "glDelete",
        ),
    ),
]
