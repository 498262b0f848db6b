"""Buffers, vertex layouts and draws."""

from ..mutation import (
    NULL,
    SIZEOF,
    Mistake,
    after,
    argument,
    at,
    before,
    copy_argument,
    drop,
    either,
    function_has,
    no,
    rewrite,
    swap,
    without,
)

SIZE = "buffer-size vertex-layout"
LAYOUT = "vertex-layout buffer-size invalid-value"
POINTER = "glVertexAttribPointer"
IN_ELEMENTS = (rf"\s*\*\s*{SIZEOF}", "", rf"{SIZEOF}\s*\*\s*", "")
NOT_BYTES = no(function_has(r"sizeof\s*\(\s*(GLubyte|(unsigned )?char)\s*\)"))

MISTAKES = [
    Mistake(
        "count-for-bytes",
        SIZE,
        at("gl(Named)?Buffer(Data|Storage)", rewrite(1, *IN_ELEMENTS), NOT_BYTES),
    ),
    Mistake(
        "size-of-pointer",
        SIZE,
        either(
            at(
                "gl(Named)?Buffer(Data|Storage)",
                rewrite(1, r"(?s)^(?!sizeof\s*\(?\s*\w+\s*\)?$).+", "sizeof($2)"),
                no(argument(2, NULL)),
            ),
            at(
                "gl(Named)?BufferSubData",
                rewrite(2, r"(?s)^(?!sizeof\s*\(?\s*\w+\s*\)?$).+", "sizeof($3)"),
            ),
        ),
    ),
    Mistake(
        "bytes-multiplied-again",
        SIZE,
        at(
            "gl(Named)?Buffer(Data|Storage)",
            rewrite(1, f"^{SIZEOF}$", r"\g<0> * sizeof(float)"),
            no(argument(2, NULL)),
        ),
    ),
    Mistake(
        "swapped-offset-and-size",
        "buffer-size invalid-value",
        at("gl(Named)?BufferSubData|glMap(Named)?BufferRange", swap(1, 2), argument(1, "0")),
    ),
    Mistake(
        "data-never-given",
        "vertex-layout buffer-size missing-bind buffer-storage-flags",
        at("glBuffer(Data|Storage)", drop, function_has("glGenBuffers"), no(argument(2, NULL))),
    ),
    Mistake(
        "data-to-other-target",
        "missing-bind overwritten-upload vertex-layout",
        at(
            "glBufferData",
            rewrite(0, "GL_ELEMENT_ARRAY_", "GL_ARRAY_", "GL_ARRAY_", "GL_ELEMENT_ARRAY_"),
        ),
    ),
    Mistake("stride-in-elements", LAYOUT, at(POINTER, rewrite(4, *IN_ELEMENTS))),
    Mistake(
        "offset-in-elements",
        LAYOUT,
        at(POINTER, rewrite(5, *IN_ELEMENTS), no(argument(5, r"\D*0\D*"))),
    ),
    Mistake(
        "interleaved-with-no-stride",
        LAYOUT,
        at(POINTER, rewrite(4, "(?s)^[^0].*", "0"), no(argument(5, NULL))),
    ),
    Mistake(
        "stride-one-element-short",
        LAYOUT,
        at(POINTER, rewrite(4, "(?s)^[^0].*", r"\g<0> - 4"), argument(2, "GL_FLOAT")),
    ),
    Mistake(
        "offset-of-previous-attribute",
        LAYOUT,
        at(POINTER, copy_argument(5, 4), no(argument(5, NULL))),
    ),
    Mistake(
        "index-of-previous-attribute",
        LAYOUT,
        at(POINTER, copy_argument(0), after(POINTER + without("glDraw|glBindVertexArray") + r"\Z")),
    ),
    Mistake(
        "attribute-size-in-bytes",
        LAYOUT,
        at(POINTER, rewrite(1, "^[234]$", r"\g<0> * sizeof(float)")),
    ),
    Mistake(
        "attribute-of-wrong-type",
        LAYOUT,
        either(
            at(POINTER, rewrite(2, "^GL_FLOAT$", "GL_INT")),
            at("gl(Vertex|TexCoord|Color)Pointer", rewrite(1, "^GL_FLOAT$", "GL_DOUBLE")),
        ),
    ),
    Mistake(
        "attribute-never-enabled",
        "vertex-layout",
        at("glEnable(VertexAttribArray|ClientState)", drop, function_has(r"gl\w+Pointer")),
    ),
    Mistake(
        "attribute-never-described",
        "vertex-layout missing-bind",
        at(POINTER, drop, function_has(r"glEnableVertexAttribArray\s*\(\s*$0\s*\)")),
    ),
    Mistake(
        "client-array-as-capability",
        "invalid-enum",
        at("glEnableClientState", rewrite(None, "ClientState", "")),
    ),
    Mistake(
        "indices-of-wrong-type",
        LAYOUT,
        at(
            "glDrawElements.*",
            rewrite(
                2,
                "GL_UNSIGNED_(SHORT|BYTE)",
                "GL_UNSIGNED_INT",
                "GL_UNSIGNED_INT",
                "GL_UNSIGNED_SHORT",
            ),
        ),
    ),
    Mistake(
        "signed-index-type",
        "invalid-enum",
        at("glDrawElements.*", rewrite(2, "GL_UNSIGNED_", "GL_")),
    ),
    Mistake("swapped-first-and-count", LAYOUT, at("glDrawArrays.*", swap(1, 2), argument(1, "0"))),
    Mistake(
        "floats-for-vertices", LAYOUT, at("glDrawArrays", rewrite(2, "(?s).+", r"(\g<0>) * 3"))
    ),
    Mistake(
        "element-buffer-unbound-early",
        "missing-bind",
        at(
            "glBindVertexArray",
            rewrite(None, "(?s).+", r"(glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0), \g<0>)"),
            argument(0, "0"),
            after(r"glBufferData\s*\(\s*GL_ELEMENT" + without("glBindVertexArray|glDraw") + r"\Z"),
        ),
    ),
    Mistake(
        "written-through-read-map",
        "buffer-storage-flags",
        at(
            "glMap(Named)?Buffer(Range)?",
            rewrite(-1, "GL_WRITE_ONLY", "GL_READ_ONLY", "GL_MAP_WRITE_BIT", "GL_MAP_READ_BIT"),
        ),
    ),
    Mistake(
        "never-unmapped",
        "buffer-storage-flags",
        at("glUnmap(Named)?Buffer", drop, no(before(r"\A\s*;\s*glDeleteBuffers"))),
    ),
    Mistake(
        "storage-without-flags",
        "buffer-storage-flags",
        at("gl(Named)?BufferStorage", rewrite(3, "(?s).*GL_(MAP|DYNAMIC).*", "0")),
    ),
    Mistake("no-barrier", "memory-barrier", at("glMemoryBarrier", drop)),
]
