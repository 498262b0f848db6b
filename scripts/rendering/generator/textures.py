"""Textures: their images, mipmaps and parameters."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from . import binding, buffers, control, names, probes
from .names import Names
from .program import Program, Story
from .state import Object

FLAT = "GL_TEXTURE_2D"
ARRAY = "GL_TEXTURE_2D_ARRAY"
VOLUME = "GL_TEXTURE_3D"
CUBE = "GL_TEXTURE_CUBE_MAP"
FACES = [f"{CUBE}_{side}_{axis}" for axis in "XYZ" for side in ("POSITIVE", "NEGATIVE")]
DEPTH = 4
LEVELS = 3

# Internal format, format and type. A texel is a multiple of 4 bytes, so any
# row meets the default alignment.
RGBA8 = ("GL_RGBA8", "GL_RGBA", "GL_UNSIGNED_BYTE")
UNSIZED = ("GL_RGBA", "GL_RGBA", "GL_UNSIGNED_BYTE")
FORMATS = (
    *[RGBA8] * 4,
    ("GL_RGBA8", "GL_BGRA", "GL_UNSIGNED_BYTE"),
    ("GL_SRGB8_ALPHA8", "GL_RGBA", "GL_UNSIGNED_BYTE"),
    ("GL_RGBA16F", "GL_RGBA", "GL_FLOAT"),
    ("GL_RG16", "GL_RG", "GL_UNSIGNED_SHORT"),
    ("GL_R32F", "GL_RED", "GL_FLOAT"),
)

MIN_FILTER = "GL_TEXTURE_MIN_FILTER"
PLAIN_FILTERS = ("GL_LINEAR", "GL_NEAREST")
MIPMAP_FILTERS = ("GL_LINEAR_MIPMAP_LINEAR", "GL_LINEAR_MIPMAP_NEAREST")
WRAPS = ("GL_REPEAT", "GL_CLAMP_TO_EDGE", "GL_MIRRORED_REPEAT", "GL_CLAMP_TO_BORDER")
# The default comes first.
PARAMETERS = {
    "GL_TEXTURE_MAG_FILTER": PLAIN_FILTERS,
    "GL_TEXTURE_WRAP_S": WRAPS,
    "GL_TEXTURE_WRAP_T": WRAPS,
    "GL_TEXTURE_SWIZZLE_G": ("GL_GREEN", "GL_RED", "GL_ONE"),
}

LOAD_TEXTURE = """
    static GLuint loadTexture(GLsizei width, GLsizei height, int seed) {
      GLuint texture;
      glGenTextures(1, &texture);
      glBindTexture(GL_TEXTURE_2D, texture);
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA,
                   GL_UNSIGNED_BYTE, data(seed));
      glGenerateMipmap(GL_TEXTURE_2D);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
      return texture;
    }
"""

SET_BOUND = """
    static void setBoundParameter(GLenum target, GLenum name, GLint value) {
      glTexParameteri(target, name, value);
    }
"""

BIND_TO_UNIT = """
    static void bindToUnit(GLuint unit, GLenum target, GLuint texture) {
      glActiveTexture(GL_TEXTURE0 + unit);
      glBindTexture(target, texture);
    }
"""


class Mipmaps(Enum):
    NONE = auto()
    GENERATED = auto()
    UPLOADED = auto()


@dataclass(eq=False)
class Texture(Object):
    kind: str = "Texture"
    target: str = FLAT
    format: tuple[str, str, str] = RGBA8
    width: int = 8
    height: int = 8
    immutable: bool = False
    mipmaps: Mipmaps = Mipmaps.NONE
    parameters: dict[str, str] = field(default_factory=dict)

    def extent(self, level: int | str = 0) -> list[str]:
        def halved(size: int) -> str:
            return str(size >> level) if isinstance(level, int) else f"{size} >> {level}"

        depth = {ARRAY: [str(DEPTH)], VOLUME: [halved(DEPTH)]}.get(self.target, [])
        return [halved(self.width), halved(self.height), *depth]


def pick(p: Program, target: str) -> Texture:
    immutable = p.chance(0.45)
    return Texture(
        target=target,
        format=p.pick(*FORMATS, *[UNSIZED] * (0 if immutable else 3)),
        height=8 if target == CUBE else p.pick(4, 8),
        immutable=immutable,
        mipmaps=p.pick(Mipmaps.NONE, *Mipmaps),
    )


def _levels(p: Program, texture: Texture) -> Iterator[int | str]:
    """Run the caller's loop body for each level, unrolled or as a C loop."""
    if texture.mipmaps is not Mipmaps.UPLOADED:
        yield 0
    elif texture.target != CUBE and p.chance(0.3):
        yield from range(LEVELS)
    else:
        with p.block(f"for (int level = 0; level < {LEVELS}; ++level)"):
            yield "level"


def _faces(p: Program, texture: Texture) -> Iterator[tuple[str, str]]:
    """Likewise for each image target, with a term that varies the data."""
    if texture.target != CUBE:
        yield texture.target, ""
    elif p.chance(0.35):
        yield from ((face, "") for face in FACES)
    else:
        with p.block("for (int face = 0; face < 6; ++face)"):
            yield f"{FACES[0]} + face", " + face"


def _specify(p: Program, texture: Texture) -> None:
    """Give the bound texture all of its images."""
    internal, *transfer = texture.format
    rank = len(texture.extent())
    if texture.immutable:
        levels = 1 if texture.mipmaps is Mipmaps.NONE else LEVELS
        p.call(f"glTexStorage{rank}D", texture.target, levels, internal, *texture.extent())
    for level in _levels(p, texture):
        for face, variation in _faces(p, texture):
            extent, data = texture.extent(level), f"data({p.seed()}{variation})"
            filled = not texture.immutable and p.chance(0.85)
            if not texture.immutable:
                image = (*extent, 0, *transfer, data if filled else "NULL")
                p.call(f"glTexImage{rank}D", face, level, internal, *image)
            if not filled:
                region = (*[0] * rank, *extent, *transfer, data)
                p.call(f"glTexSubImage{rank}D", face, level, *region)
    if texture.mipmaps is Mipmaps.GENERATED:
        p.call("glGenerateMipmap", texture.target)


def _set(p: Program, texture: Texture, name: str, value: str) -> None:
    texture.parameters[name] = value
    if p.risks(0.1):
        p.define(SET_BOUND)
        p.call("setBoundParameter", texture.target, name, value)
    else:
        p.call(f"glTexParameter{p.pick(*'iiiiif')}", texture.target, name, value)
    if value == "GL_CLAMP_TO_BORDER":
        color = f"(const GLfloat *){p.data()}"
        p.call("glTexParameterfv", texture.target, "GL_TEXTURE_BORDER_COLOR", color)


def _changeable(texture: Texture) -> list[str]:
    # A cube map keeps GL_CLAMP_TO_EDGE, without which it shows seams.
    return [n for n in PARAMETERS if texture.target != CUBE or "WRAP" not in n]


def change_parameter(p: Program, texture: Texture, name: str = "") -> None:
    """Give a parameter of the bound texture a value that looks different."""
    name = name or p.pick(*_changeable(texture))
    current = texture.parameters.get(name, PARAMETERS[name][0])
    _set(p, texture, name, p.pick(*(v for v in PARAMETERS[name] if v != current)))


def _set_parameters(p: Program, texture: Texture) -> None:
    if texture.mipmaps is not Mipmaps.NONE:
        _set(p, texture, MIN_FILTER, p.pick(*MIPMAP_FILTERS))
    else:
        # On one immutable level, the default already acts as GL_NEAREST.
        choices = PLAIN_FILTERS[:1] if texture.immutable else PLAIN_FILTERS
        _set(p, texture, MIN_FILTER, p.pick(*choices))
    if texture.mipmaps is Mipmaps.UPLOADED and not texture.immutable:
        _set(p, texture, "GL_TEXTURE_MAX_LEVEL", str(LEVELS - 1))
    if texture.target == CUBE:
        for axis in "ST":
            _set(p, texture, f"GL_TEXTURE_WRAP_{axis}", "GL_CLAMP_TO_EDGE")
    for name in _changeable(texture):
        if p.chance(0.35):
            change_parameter(p, texture, name)


def set_up(p: Program, texture: Texture) -> None:
    parts = [_specify, _set_parameters]
    p.random.shuffle(parts)
    with binding.editing(p, texture.target, texture):
        for part in parts:
            part(p, texture)


def create(p: Program, held: Names, texture: Texture) -> None:
    held.hold(texture)
    with control.creation(p, texture):
        names.generate(p, texture)
        set_up(p, texture)


def _load(p: Program, held: Names) -> Texture:
    """Make a texture with the loader that all of the program shares."""
    texture = Texture(height=p.pick(4, 8), mipmaps=Mipmaps.GENERATED)
    held.hold(texture)
    assert texture.place
    if names.in_batch(texture):
        set_up(p, texture)
        return texture
    p.define(LOAD_TEXTURE)
    made = f"loadTexture({texture.width}, {texture.height}, {p.seed()})"
    p.line(f"{p.function.spell(texture.place, write=True)} = {made};")
    binding.note_bound(p, FLAT, texture)
    return texture


def write_part(p: Program, texture: Texture) -> None:
    """Replace a 4 x 4 region of the bound texture."""
    target = p.pick(*FACES) if texture.target == CUBE else texture.target
    offset = [p.random.randint(0, size - 4) for size in (texture.width, texture.height)]
    size = [4, 4]
    if texture.target in (ARRAY, VOLUME):
        offset.append(p.random.randint(0, DEPTH - 2))
        size.append(2)
    staging = buffers.unpack_from_buffer(p, 1024) if p.chance(0.25) else None
    source = p.pick("NULL", "(void *)64") if staging else p.data()
    region = (*offset, *size, *texture.format[1:], source)
    p.call(f"glTexSubImage{len(size)}D", target, 0, *region)
    if staging:
        buffers.finish_unpacking(p, staging)
    if texture.mipmaps is Mipmaps.GENERATED and p.chance(0.7):
        p.call("glGenerateMipmap", texture.target)


def _update(p: Program, texture: Texture) -> None:
    if not texture.immutable and p.chance(0.25):
        texture.width = texture.height = 4 if texture.width == 8 else 8
        with control.step(p, "resizeTexture"), binding.editing(p, texture.target, texture):
            _specify(p, texture)
        return
    with control.optional_step(p, "updateTexture"), binding.editing(p, texture.target, texture):
        if p.chance(0.6):
            write_part(p, texture)
        else:
            change_parameter(p, texture)


def put_on_unit(p: Program, target: str, texture: Object) -> int:
    """Return a unit that has the texture, binding it only if none does."""
    unit = p.state.unit_of(texture)
    if unit is not None:
        return unit
    unit = p.random.randrange(binding.UNITS)
    if p.chance(0.2):
        p.define(BIND_TO_UNIT)
        p.call("bindToUnit", unit, target, p.name(texture))
        p.state.activate(unit)
        binding.note_bound(p, target, texture)
    else:
        binding.activate(p, unit)
        binding.bind(p, target, texture)
    return unit


def show(p: Program, target: str, texture: Object) -> None:
    with control.drawing(p):
        probes.show_unit(p, target, put_on_unit(p, target, texture))


def texture_story(p: Program) -> Story:
    held = Names(p)
    if p.chance(0.15):
        texture = _load(p, held)
    else:
        texture = pick(p, p.pick(FLAT, FLAT, FLAT, ARRAY, VOLUME, CUBE))
        create(p, held, texture)
    for edit in range(p.pick(1, 2, 2, 3)):
        if edit:
            _update(p, texture)
        yield
        if p.chance(0.3):
            with control.step(p, "select"):
                put_on_unit(p, texture.target, texture)
            yield
        show(p, texture.target, texture)
        yield
    held.release()


def texture_array_story(p: Program) -> Story:
    """Set up several textures in one loop over an array of names."""
    batch = Names(p).batch("Texture", p.pick(2, 3))
    model = pick(p, p.pick(FLAT, FLAT, ARRAY, CUBE))
    with control.step(p, "makeTextures"), control.each_of(p, batch, model):
        set_up(p, model)
    for member in batch:
        yield
        show(p, model.target, member)
