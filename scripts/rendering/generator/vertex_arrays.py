"""Vertex arrays: attribute layouts, divisors and element buffers."""

from dataclasses import dataclass, field

from . import binding, buffers, control, names, probes
from .buffers import Buffer
from .names import Names
from .program import Program, Story
from .state import VERTEX_ARRAY, Object

VERTICES = 16
INSTANCES = 4
INDICES = 12
INTEGER_INDEX = 3
ELEMENTS = "GL_ELEMENT_ARRAY_BUFFER"
# The first offset that glVertexArrayAttribFormat need not accept.
FAR_OFFSET = 2048

# Components, type, normalised and bytes.
Format = tuple[int, str, str, int]
FLOAT_FORMATS: tuple[Format, ...] = (
    *((count, "GL_FLOAT", "GL_FALSE", 4 * count) for count in (1, 2, 2, 3, 3, 4)),
    (4, "GL_UNSIGNED_BYTE", "GL_TRUE", 4),
    (4, "GL_UNSIGNED_BYTE", "GL_FALSE", 4),
    (2, "GL_SHORT", "GL_TRUE", 4),
    (4, "GL_INT_2_10_10_10_REV", "GL_TRUE", 4),
)
INTEGER_FORMATS: tuple[Format, ...] = (
    (2, "GL_INT", "", 8),
    (4, "GL_SHORT", "", 8),
    (4, "GL_BYTE", "", 4),
)

DESCRIBE_BOUND = """
    static void describeFloats(GLuint index, GLint count, GLsizei stride, size_t offset) {
      glVertexAttribPointer(index, count, GL_FLOAT, GL_FALSE, stride, (void *)offset);
      glEnableVertexAttribArray(index);
    }
"""


@dataclass
class Attribute:
    index: int
    format: Format
    buffer: Buffer = field(default_factory=Buffer)
    stride: int = 0
    offset: int = 0
    divisor: int = 0
    enabled: bool = True

    @property
    def size(self) -> int:
        return self.format[3]


@dataclass(eq=False)
class Mesh(Object):
    kind: str = "VertexArray"
    attributes: list[Attribute] = field(default_factory=list)
    elements: Object | None = None

    def buffers(self) -> list[Buffer]:
        return list(dict.fromkeys(a.buffer for a in self.attributes if a.enabled))


def _interleave(p: Program, attributes: list[Attribute]) -> None:
    start = FAR_OFFSET + p.pick(-8, 0, 64) if p.risks() else 0
    stride = sum(attribute.size for attribute in attributes)
    buffer = Buffer(size=start + max(stride * VERTICES, 64), first_used=start)
    for attribute in attributes:
        attribute.buffer, attribute.stride, attribute.offset = buffer, stride, start
        start += attribute.size


def _separate(p: Program, attributes: list[Attribute]) -> None:
    for attribute in attributes:
        attribute.buffer = Buffer(size=attribute.size * VERTICES)
        attribute.stride, attribute.offset = p.pick(0, 0, attribute.size), 0


def _one_after_another(p: Program, attributes: list[Attribute]) -> None:
    spacing = p.pick(256, FAR_OFFSET)
    buffer = Buffer(size=spacing * (len(attributes) - 1) + 256)
    for position, attribute in enumerate(attributes):
        attribute.buffer, attribute.offset = buffer, position * spacing


def _pick_mesh(p: Program) -> Mesh:
    indices = sorted(p.random.sample(range(INTEGER_INDEX), p.pick(1, 2, 2, 3)))
    attributes = [Attribute(index, p.pick(*FLOAT_FORMATS)) for index in indices]
    if p.chance(0.25):
        attributes.append(Attribute(INTEGER_INDEX, p.pick(*INTEGER_FORMATS)))
    p.pick(_interleave, _interleave, _separate, _one_after_another)(p, attributes)
    if len(attributes) > 1 and p.chance(0.35):
        attributes[-1].divisor = p.pick(1, 1, 2)
    return Mesh(attributes=attributes)


def _bytes(p: Program, count: int) -> str:
    return f"{count // 4} * sizeof(GLfloat)" if count and p.chance(0.5) else str(count)


def _point(p: Program, attribute: Attribute) -> None:
    count, type_, normalised, _ = attribute.format
    offset = f"(void *)({_bytes(p, attribute.offset)})"
    if not attribute.offset:
        offset = p.pick("NULL", "0", "(void *)0")
    layout = (_bytes(p, attribute.stride), offset)
    if attribute.index == INTEGER_INDEX:
        p.call("glVertexAttribIPointer", attribute.index, count, type_, *layout)
    else:
        p.call("glVertexAttribPointer", attribute.index, count, type_, normalised, *layout)


def _enable(p: Program, attribute: Attribute) -> None:
    p.call("glEnableVertexAttribArray", attribute.index)


def _divide(p: Program, attribute: Attribute) -> None:
    p.call("glVertexAttribDivisor", attribute.index, attribute.divisor)


def _describe(p: Program, attribute: Attribute) -> None:
    parts = [_point, _enable]
    count, type_, _, _ = attribute.format
    if type_ == "GL_FLOAT" and p.risks(0.2):
        p.define(DESCRIBE_BOUND)
        layout = (attribute.stride, attribute.offset)
        p.call("describeFloats", attribute.index, count, *layout)
        parts = []
    if attribute.divisor:
        parts.append(_divide)
    p.random.shuffle(parts)
    for part in parts:
        part(p, attribute)


def _declare_indices(p: Program, count: int) -> str:
    name = p.fresh("indices")
    values = ", ".join(map(str, p.random.sample(range(VERTICES), count)))
    p.line(f"static const GLushort {name}[] = {{{values}}};")
    return name


def _fill_elements(p: Program) -> None:
    indices = _declare_indices(p, INDICES)
    p.call("glBufferData", ELEMENTS, f"sizeof {indices}", indices, "GL_STATIC_DRAW")


def _select_buffer(p: Program, buffer: Buffer) -> None:
    if not binding.relies_on_bind(p, buffer.target, buffer):
        binding.bind(p, buffer.target, buffer)


def _build(p: Program, mesh: Mesh, unmade: list[Buffer]) -> None:
    names.generate(p, mesh)
    with binding.editing(p, VERTEX_ARRAY, mesh):
        for attribute in mesh.attributes:
            buffer = attribute.buffer
            if buffer in unmade:
                unmade.remove(buffer)
                names.generate(p, buffer)
                binding.bind(p, buffer.target, buffer)
                buffers.allocate(p, buffer.target, buffer)
            _select_buffer(p, buffer)
            _describe(p, attribute)
        if mesh.elements:
            # This binding is the vertex array's, so the model leaves it out.
            names.generate(p, mesh.elements)
            p.call("glBindBuffer", ELEMENTS, p.name(mesh.elements))
            _fill_elements(p)


def _repoint(p: Program, held: Names, mesh: Mesh) -> None:
    attribute = p.pick(*(a for a in mesh.attributes if a.enabled))
    p.pick(_separate, _interleave)(p, [attribute])
    buffers.create(p, held, attribute.buffer)
    with control.step(p, "repoint"), binding.editing(p, VERTEX_ARRAY, mesh):
        _select_buffer(p, attribute.buffer)
        _point(p, attribute)


def _change_attribute(p: Program, mesh: Mesh) -> None:
    enabled = [attribute for attribute in mesh.attributes if attribute.enabled]
    attribute = p.pick(*enabled)
    with control.optional_step(p, "changeMesh"), binding.editing(p, VERTEX_ARRAY, mesh):
        # A disabled integer attribute would read a float, which is undefined.
        if len(enabled) > 1 and attribute.index != INTEGER_INDEX and p.chance(0.5):
            attribute.enabled = False
            p.call("glDisableVertexAttribArray", attribute.index)
        else:
            attribute.divisor = 0 if attribute.divisor else 1
            _divide(p, attribute)


def _change_elements(p: Program, mesh: Mesh, elements: Object) -> None:
    with control.optional_step(p, "reindex"), binding.editing(p, VERTEX_ARRAY, mesh):
        if not p.risks():
            p.call("glBindBuffer", ELEMENTS, p.name(elements))
        if p.chance(0.3):
            _fill_elements(p)
        else:
            indices = _declare_indices(p, INDICES // 2)
            p.call("glBufferSubData", ELEMENTS, 4, f"sizeof {indices}", indices)


def _update(p: Program, held: Names, mesh: Mesh) -> None:
    if mesh.elements and p.chance(0.3):
        _change_elements(p, mesh, mesh.elements)
    elif p.chance(0.5):
        buffers.update(p, p.pick(*mesh.buffers()))
    elif p.chance(0.5):
        _repoint(p, held, mesh)
    else:
        _change_attribute(p, mesh)


def _show(p: Program, mesh: Mesh) -> None:
    has_integers = mesh.attributes[-1].index == INTEGER_INDEX
    with control.drawing(p):
        probes.next_tile(p)
        probes.use(p, "showIntegers" if has_integers else "showFloats")
        binding.ensure(p, VERTEX_ARRAY, mesh)
        if mesh.elements:
            indices = (INDICES, "GL_UNSIGNED_SHORT", "NULL")
            p.call("glDrawElementsInstanced", "GL_POINTS", *indices, INSTANCES)
        else:
            p.call("glDrawArraysInstanced", "GL_POINTS", 0, VERTICES, INSTANCES)


def mesh_story(p: Program) -> Story:
    held, mesh = Names(p), _pick_mesh(p)
    unmade = []
    buffers_first = p.chance(0.4)
    for buffer in mesh.buffers():
        if buffers_first:
            buffers.create(p, held, buffer)
            yield
        else:
            held.hold(buffer)
            unmade.append(buffer)
    if p.chance(0.4):
        mesh.elements = Object("Buffer")
        held.hold(mesh.elements)
    held.hold(mesh)
    with control.creation(p, mesh):
        _build(p, mesh, unmade)
    for edit in range(p.pick(1, 2, 2, 3)):
        if edit:
            _update(p, held, mesh)
        yield
        _show(p, mesh)
        yield
    held.release()
