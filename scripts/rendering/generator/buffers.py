"""Buffers: their storage, the ways to write them, and uniform blocks."""

from dataclasses import dataclass

from . import binding, control, names, probes
from .names import Names
from .program import Program, Story
from .state import UNIFORM_BLOCK, ZERO, Object

BLOCK_SIZE = 256

MAKE_BUFFER = """
    static GLuint createBuffer(GLenum target, GLsizeiptr size, const void *bytes) {
      GLuint buffer;
      glGenBuffers(1, &buffer);
      glBindBuffer(target, buffer);
      glBufferData(target, size, bytes, GL_DYNAMIC_DRAW);
      return buffer;
    }
"""

WRITE_BUFFER = """
    static void writeBuffer(GLuint buffer, GLintptr offset, GLsizeiptr size, int seed) {
      glBindBuffer(GL_ARRAY_BUFFER, buffer);
      glBufferSubData(GL_ARRAY_BUFFER, offset, size, data(seed));
    }
"""


@dataclass(eq=False)
class Buffer(Object):
    kind: str = "Buffer"
    target: str = "GL_ARRAY_BUFFER"
    size: int = BLOCK_SIZE
    first_used: int = 0  # Draws read some of the 64 bytes from here.
    immutable: bool = False


def allocate(p: Program, target: str, buffer: Buffer) -> None:
    """Give the bound buffer storage, and fill all of it."""
    fill = p.pick(None, None, None, _sub_data, _map)
    contents = "NULL" if fill else p.data()
    if buffer.immutable:
        flags = "GL_DYNAMIC_STORAGE_BIT | GL_MAP_WRITE_BIT"
        p.call("glBufferStorage", target, buffer.size, contents, flags)
    else:
        usage = p.pick("GL_STATIC_DRAW", "GL_DYNAMIC_DRAW", "GL_STREAM_DRAW")
        p.call("glBufferData", target, buffer.size, contents, usage)
    if fill:
        fill(p, target, 0, buffer.size)


def create(p: Program, held: Names, buffer: Buffer) -> None:
    held.hold(buffer)
    assert buffer.place
    if not names.in_batch(buffer) and p.chance(0.15):
        p.define(MAKE_BUFFER)
        made = f"createBuffer({buffer.target}, {buffer.size}, {p.data()})"
        p.line(f"{p.function.spell(buffer.place, write=True)} = {made};")
        binding.note_bound(p, buffer.target, buffer)
        return
    buffer.immutable = p.chance(0.3)
    with control.creation(p, buffer):
        names.generate(p, buffer)
        with binding.editing(p, buffer.target, buffer):
            allocate(p, buffer.target, buffer)


def _sub_data(p: Program, target: str, offset: int, size: int) -> None:
    p.call("glBufferSubData", target, offset, size, p.data())


def _map(p: Program, target: str, offset: int, size: int) -> None:
    mapped = p.fresh("mapped")
    explicit = p.chance(0.25)
    if explicit or p.chance(0.5):
        access = "GL_MAP_WRITE_BIT" + " | GL_MAP_FLUSH_EXPLICIT_BIT" * explicit
        p.line(f"void *{mapped} = glMapBufferRange({target}, {offset}, {size}, {access});")
        p.call("memcpy", mapped, p.data(), size)
    else:
        p.line(f"char *{mapped} = (char *)glMapBuffer({target}, GL_WRITE_ONLY);")
        p.call("memcpy", f"{mapped} + {offset}", p.data(), size)
    if explicit:
        p.call("glFlushMappedBufferRange", target, 0, size)
    p.call("glUnmapBuffer", target)


def _clear(p: Program, target: str, offset: int, size: int) -> None:
    texel = ("GL_RED", "GL_FLOAT", p.data())
    p.call("glClearBufferSubData", target, "GL_R32F", offset, size, *texel)


def _copy(p: Program, target: str, offset: int, size: int) -> None:
    source = "GL_COPY_READ_BUFFER"
    staging = stage(p, source, size + 16)
    p.call("glCopyBufferSubData", source, target, 16, offset, size)
    names.delete(p, staging)


def stage(p: Program, target: str, size: int) -> Buffer:
    """Bind a new, filled buffer that the caller deletes in the same block."""
    staging = Buffer(place=names.temporary(p, "Buffer", "staging"), size=size)
    binding.bind(p, target, staging)
    allocate(p, target, staging)
    return staging


def write_part(p: Program, target: str, buffer: Buffer) -> None:
    """Change some of what draws read from the bound buffer."""
    write = p.pick(_sub_data, _sub_data, _map, _map, _copy, _clear)
    write(p, target, buffer.first_used + p.pick(0, 4, 8), p.pick(32, 48))


def update(p: Program, buffer: Buffer) -> None:
    with control.optional_step(p, "updateBuffer"):
        if p.chance(0.15):
            p.define(WRITE_BUFFER)
            p.call("writeBuffer", p.name(buffer), buffer.first_used, 48, p.seed())
            binding.note_bound(p, "GL_ARRAY_BUFFER", buffer)
            return
        target = p.pick(*[buffer.target] * 3, "GL_COPY_WRITE_BUFFER", "GL_ARRAY_BUFFER")
        with binding.editing(p, target, buffer):
            if not buffer.immutable and p.chance(0.2):
                allocate(p, target, buffer)
            else:
                write_part(p, target, buffer)


def attach_block(p: Program, buffer: Object) -> None:
    if p.state.holds(UNIFORM_BLOCK, buffer):
        return
    common = ("GL_UNIFORM_BUFFER", 0, p.name(buffer))
    if p.chance(0.7):
        p.call("glBindBufferBase", *common)
    else:
        p.call("glBindBufferRange", *common, 0, BLOCK_SIZE)
    binding.note_bound(p, UNIFORM_BLOCK, buffer)
    binding.note_bound(p, "GL_UNIFORM_BUFFER", buffer)


def show(p: Program, buffer: Object) -> None:
    with control.drawing(p):
        attach_block(p, buffer)
        probes.show_uniform_block(p)


def unpack_from_buffer(p: Program, size: int) -> Buffer:
    return stage(p, "GL_PIXEL_UNPACK_BUFFER", size)


def finish_unpacking(p: Program, staging: Buffer) -> None:
    """Let later uploads read client memory again; deleting alone does that."""
    if not p.risks():
        binding.bind(p, "GL_PIXEL_UNPACK_BUFFER", ZERO)
    names.delete(p, staging)


def uniform_block_story(p: Program) -> Story:
    held = Names(p)
    buffer = Buffer(target="GL_UNIFORM_BUFFER")
    create(p, held, buffer)
    yield
    show(p, buffer)
    for _ in range(p.pick(0, 1, 1, 2)):
        yield
        update(p, buffer)
        yield
        show(p, buffer)
    yield
    held.release()
