"""Textures and pixel transfers."""

from ..mutation import (
    NULL,
    Mistake,
    argument,
    at,
    copy_argument,
    drop,
    file_has,
    function_has,
    move_before,
    no,
    rewrite,
    swap,
)

PARAMETER = "gl(Tex|Texture|Sampler)Parameter[if]"
UPLOAD = "glTex(Sub)?Image2D"
MIN_FILTER = argument(1, "GL_TEXTURE_MIN_FILTER")
HAS_PIXELS = no(argument(8, NULL))
ONE_LEVEL = (function_has("glTexImage"), no(function_has("(?i)mip|MAX_LEVEL|TexStorage|RECTANGLE")))
USES_MIPMAPS = function_has("_MIPMAP_(LINEAR|NEAREST)")

MISTAKES = [
    Mistake(
        "mipmap-mode-to-magnify",
        "mag-filter-mipmap",
        at(
            PARAMETER,
            rewrite(2, r"GL_(LINEAR|NEAREST)\b", r"GL_\1_MIPMAP_LINEAR"),
            argument(1, "GL_TEXTURE_MAG_FILTER"),
        ),
    ),
    Mistake(
        "mipmap-mode-without-mipmaps",
        "incomplete-texture",
        at(
            PARAMETER,
            rewrite(2, r"GL_(LINEAR|NEAREST)\b", r"GL_\1_MIPMAP_LINEAR"),
            MIN_FILTER,
            *ONE_LEVEL,
        ),
    ),
    Mistake(
        "filter-left-at-default",
        "incomplete-texture",
        at("glTexParameter[if]", drop, MIN_FILTER, *ONE_LEVEL),
    ),
    Mistake(
        "mipmaps-never-made",
        "incomplete-texture",
        at("glGenerate(Texture)?Mipmap", drop, USES_MIPMAPS),
    ),
    Mistake(
        "mipmaps-before-upload",
        "incomplete-texture",
        at("glGenerateMipmap", move_before("glTexImage2D"), USES_MIPMAPS),
    ),
    Mistake(
        "image-never-given",
        "incomplete-texture incomplete-framebuffer incomplete-cubemap",
        at("glTex(Image|Storage)2D", drop, function_has("glGenTextures")),
    ),
    Mistake(
        "image-given-to-level-one",
        "incomplete-texture incomplete-framebuffer incomplete-cubemap",
        at("glTexImage2D", rewrite(1, "^0$", "1")),
    ),
    Mistake("no-levels", "invalid-value", at("glTex(ture)?Storage[23]D", rewrite(1, ".+", "0"))),
    Mistake(
        "image-for-sub-image",
        "immutable-respecified",
        at(
            "glTexSubImage2D",
            rewrite(None, r"(?s)Sub.*", "Image2D($0, $1, GL_RGBA8, $4, $5, 0, $6, $7, $8)"),
            function_has("glTexStorage2D"),
        ),
    ),
    Mistake(
        "filter-as-wrap-mode",
        "invalid-enum",
        at(PARAMETER, rewrite(2, r"^GL_\w+$", "GL_LINEAR"), argument(1, r"GL_TEXTURE_WRAP_\w")),
    ),
    Mistake(
        "clamp-to-border-texels",
        "legacy-clamp unavailable-api invalid-enum",
        at(PARAMETER, rewrite(2, r"GL_CLAMP_TO_EDGE\b", "GL_CLAMP"), function_has("GL_LINEAR")),
    ),
    Mistake(
        "unit-index-to-activate",
        "invalid-enum",
        at("glActiveTexture", rewrite(0, r"GL_TEXTURE(\d+)\w*", r"\1")),
    ),
    Mistake(
        "bound-to-another-target",
        "texture-target-mismatch missing-bind",
        at(
            "glBindTexture",
            rewrite(0, "GL_TEXTURE_(CUBE_MAP|3D|2D_ARRAY|2D_MULTISAMPLE)$", "GL_TEXTURE_2D"),
            no(argument(1, "0")),
        ),
    ),
    Mistake(
        "edited-through-another-target",
        "missing-bind texture-target-mismatch incomplete-texture incomplete-cubemap",
        at(
            "glTexParameter[if]|glGenerateMipmap",
            rewrite(0, "GL_TEXTURE_(CUBE_MAP|3D|2D_ARRAY)$", "GL_TEXTURE_2D"),
        ),
    ),
    Mistake(
        "cube-face-repeated",
        "incomplete-cubemap overwritten-upload",
        at(
            "glTexImage2D",
            lambda call: rewrite(0, r"\s*\+\s*\w+", "")(call) or copy_argument(0)(call),
            argument(0, ".*CUBE_MAP_.*"),
        ),
    ),
    Mistake("swapped-format-and-type", "invalid-enum format-mismatch", at(UPLOAD, swap(6, 7))),
    Mistake(
        "sized-pixel-format",
        "invalid-enum format-mismatch",
        at(UPLOAD, rewrite(6, "^GL_RGBA?$", r"\g<0>8")),
    ),
    Mistake(
        "one-channel-too-many",
        "format-mismatch buffer-size",
        at(UPLOAD, rewrite(6, "^GL_(RGB|BGR)$", r"\g<0>A"), HAS_PIXELS),
    ),
    Mistake(
        "one-channel-too-few",
        "format-mismatch buffer-size pixel-alignment",
        at(UPLOAD, rewrite(6, "^(GL_RGB|GL_BGR)A$", r"\1"), HAS_PIXELS),
    ),
    Mistake(
        "bytes-as-floats",
        "buffer-size format-mismatch",
        at(UPLOAD, rewrite(7, "^GL_UNSIGNED_BYTE$", "GL_FLOAT"), HAS_PIXELS),
    ),
    Mistake(
        "colour-format-for-depth",
        "format-mismatch",
        at("glTexImage2D", rewrite(6, r"^GL_DEPTH_\w+$", "GL_RGBA")),
    ),
    Mistake(
        "alignment-left-at-four",
        "pixel-alignment",
        at(
            "glPixelStorei",
            drop,
            argument(0, "GL_(UN)?PACK_ALIGNMENT"),
            argument(1, "1"),
            file_has(r"GL_(RGB|BGR|RED|ALPHA|LUMINANCE)\b"),
        ),
    ),
    Mistake(
        "alignment-of-other-direction",
        "pixel-alignment",
        at(
            "glPixelStorei",
            rewrite(0, "GL_UNPACK_AL", "GL_PACK_AL", "GL_PACK_AL", "GL_UNPACK_AL"),
            argument(1, "1"),
            file_has(r"GL_(RGB|BGR|RED|ALPHA|LUMINANCE)\b"),
        ),
    ),
    Mistake(
        "alignment-of-three",
        "invalid-value",
        at("glPixelStorei", rewrite(1, "^1$", "3"), argument(0, "GL_(UN)?PACK_ALIGNMENT")),
    ),
    Mistake(
        "row-length-left-set",
        "pixel-row-length",
        at(
            "glPixelStorei",
            drop,
            argument(0, "GL_UNPACK_ROW_LENGTH"),
            argument(1, "0"),
            function_has(r"ROW_LENGTH\s*,\s*[^0\s]"),
        ),
    ),
]
