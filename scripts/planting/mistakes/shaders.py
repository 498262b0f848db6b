"""Shaders, programs and uniforms."""

from ..mutation import (
    Mistake,
    argument,
    at,
    becomes,
    before,
    drop,
    either,
    in_glsl,
    no,
    rewrite,
    swap,
    without,
)

UNFINISHED = "shader-source unchecked-shader missing-bind separable-program uniform-mismatch"
LAST_LETTER = r'^"\w\w+(?P<it>[a-zA-Z])"$'
SAMPLER = argument(0, "(?i).*(tex|sampler|map).*")
SET_SAMPLER = r"glUniform1i|set(Int|Integer|Uniform\w*)"

MISTAKES = [
    Mistake(
        "link-status-never-read",
        "unchecked-shader",
        at("glGetProgramiv", becomes("(*($2) = 1)"), argument(1, "GL_LINK_STATUS")),
    ),
    Mistake(
        "link-status-of-shader",
        "unchecked-shader object-kind-mismatch invalid-enum",
        at(
            "glGetProgramiv",
            rewrite(None, "GetProgram", "GetShader"),
            argument(1, "GL_LINK_STATUS"),
        ),
    ),
    Mistake(
        "compile-status-of-program",
        "unchecked-shader invalid-enum",
        at("glGetProgramiv", rewrite(1, "LINK", "COMPILE")),
    ),
    Mistake(
        "step-of-building-left-out",
        UNFINISHED,
        at("gl(ShaderSource|CompileShader|AttachShader|LinkProgram)", drop),
    ),
    Mistake("swapped-program-and-shader", "object-kind-mismatch", at("glAttachShader", swap(0, 1))),
    Mistake(
        "shader-of-wrong-stage",
        "shader-source",
        at(
            r"\w*(?i:shader|attach|compile)\w*",
            rewrite(None, "GL_FRAGMENT_SHADER", "GL_VERTEX_SHADER"),
        ),
    ),
    Mistake(
        "program-not-in-use",
        "missing-bind uniform-mismatch",
        at(
            "glUseProgram",
            drop,
            no(argument(0, "0")),
            before(r"\A" + without("glUseProgram") + "gl(?:Uniform|Draw[AE])"),
        ),
    ),
    Mistake(
        "misspelt-uniform",
        "uniform-mismatch",
        either(
            at("glGetUniform(Location|BlockIndex)", rewrite(1, LAST_LETTER, "")),
            at(
                r"(?i:set_?(uniform\w*|int|integer|float|(vec|mat)\w+))",
                rewrite(0, LAST_LETTER, ""),
            ),
        ),
    ),
    Mistake(
        "misspelt-attribute",
        "uniform-mismatch",
        at("glGetAttribLocation", rewrite(1, LAST_LETTER, "")),
    ),
    Mistake(
        "uniform-of-wrong-type",
        "uniform-mismatch",
        at(
            "gl(Program)?Uniform[1-4][if]",
            rewrite(None, r"Uniform\d(?P<it>i)", "f", r"Uniform\d(?P<it>f)", "i"),
        ),
    ),
    Mistake(
        "uniform-of-wrong-size",
        "uniform-mismatch buffer-size",
        at("gl(Program)?Uniform(Matrix)?[234]fv", rewrite(None, "[24]fv", "3fv", "3fv", "4fv")),
    ),
    Mistake(
        "uniform-count-in-floats",
        "uniform-mismatch buffer-size",
        at("glUniform(Matrix4|[234])fv", rewrite(1, "^1$", "16")),
    ),
    Mistake(
        "swapped-location-and-value",
        "uniform-location uniform-mismatch sampler-unit",
        at("glUniform1i", swap(0, 1)),
    ),
    Mistake(
        "unit-constant-as-sampler",
        "sampler-unit",
        at(SET_SAMPLER, rewrite(1, r"^\d$", r"GL_TEXTURE\g<0>"), SAMPLER),
    ),
    Mistake("glsl-semicolon-missing", "shader-source", in_glsl(r"=[^;{}]*(?P<it>;)", "")),
    Mistake(
        "glsl-name-misspelt",
        "shader-source",
        in_glsl(
            r"\b(?:uniform|in|attribute|varying) +\w+ +(?P<it>(\w+));(?=[\s\S]*\b\2\b)", r"\2x"
        ),
    ),
    Mistake(
        "glsl-vector-of-wrong-size",
        "shader-source",
        in_glsl(r"(?:gl_Position|(?i:colou?r))\s*=\s*(?P<it>vec4)\(", "vec3"),
    ),
    Mistake(
        "glsl-version-missing",
        "shader-source",
        in_glsl(r"(?P<it>#version +[34]\d\d(?: +core| +es)?)(?=[\s\S]*\blayout\b)", ""),
    ),
    Mistake(
        "glsl-output-missing",
        "shader-source",
        in_glsl(r"\b(?P<it>out +)vec[234] +\w+;(?=[\s\S]*gl_Position)", ""),
    ),
]
