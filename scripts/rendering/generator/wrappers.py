"""C++ classes that own one object each, and the stories that use them."""

from dataclasses import dataclass
from enum import Enum, auto
from textwrap import dedent, indent

from . import binding, control, probes
from .code import Passing, Place, Variable
from .program import Program, Story
from .state import DRAW_FRAMEBUFFER, UNIFORM_BLOCK, VERTEX_ARRAY, ZERO, Binding, Object

TEXTURE = "GL_TEXTURE_2D"
UNIFORMS = "GL_UNIFORM_BUFFER"
VERTICES = "GL_ARRAY_BUFFER"


class Manner(Enum):
    """What an editing method does about the binding that it needs."""

    LEAVE = auto()
    UNBIND = auto()
    RESTORE = auto()
    GUARD = auto()


@dataclass(frozen=True)
class Design:
    name: str
    kind: str
    target: str
    constructor: tuple[str, str]  # Parameters and edits.
    editors: dict[str, str]  # The edits, by signature.
    other_members: str


TEXTURE_CLASS = Design(
    "Texture",
    "Texture",
    TEXTURE,
    (
        "int seed",
        """
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, data(seed));
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        """,
    ),
    {
        "setWrap(GLint mode)": """
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, mode);
        """,
        "write(GLint x, int seed)": """
        glTexSubImage2D(GL_TEXTURE_2D, 0, x, 2, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, data(seed));
        """,
    },
    """
    void bind(GLuint unit) const {
      glActiveTexture(GL_TEXTURE0 + unit);
      glBindTexture(GL_TEXTURE_2D, id_);
    }
    """,
)


def _buffer_class(name: str, target: str, other_members: str) -> Design:
    return Design(
        name,
        "Buffer",
        target,
        ("int seed", f"glBufferData({target}, 256, data(seed), GL_DYNAMIC_DRAW);"),
        {
            "write(GLintptr offset, int seed)": f"""
            glBufferSubData({target}, offset, 32, data(seed));
            """,
            "writeMapped(GLintptr offset, int seed)": f"""
            memcpy(glMapBufferRange({target}, offset, 32, GL_MAP_WRITE_BIT), data(seed), 32);
            glUnmapBuffer({target});
            """,
        },
        other_members,
    )


UNIFORM_CLASS = _buffer_class(
    "UniformBuffer",
    UNIFORMS,
    "void bind() const { glBindBufferBase(GL_UNIFORM_BUFFER, 0, id_); }",
)
VERTEX_BUFFER_CLASS = _buffer_class("VertexBuffer", VERTICES, "")

MESH_CLASS = Design(
    "Mesh",
    "VertexArray",
    VERTEX_ARRAY,
    (
        "const VertexBuffer &vertices",
        """
        glBindBuffer(GL_ARRAY_BUFFER, vertices.id());
        glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 16, nullptr);
        glVertexAttribPointer(1, 1, GL_FLOAT, GL_FALSE, 16, reinterpret_cast<void *>(12));
        glEnableVertexAttribArray(0);
        glEnableVertexAttribArray(1);
        """,
    ),
    {"setDivisor(GLuint index)": "glVertexAttribDivisor(index, 1);"},
    """
    void draw() const {
      glBindVertexArray(id_);
      glDrawArraysInstanced(GL_POINTS, 0, 16, 4);
    }
    """,
)

CANVAS_CLASS = Design(
    "Canvas",
    "Framebuffer",
    DRAW_FRAMEBUFFER,
    (
        "const Texture &color",
        """
        glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                               color.id(), 0);
        if (glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
          puts("incomplete framebuffer");
        """,
    ),
    {
        "fill(int seed)": """
        glClearBufferfv(GL_COLOR, 0, static_cast<const GLfloat *>(data(seed)));
        """
    },
    "",
)


def _body(p: Program, target: str, manner: Manner, edits: str) -> str:
    bind = binding.bind_call_start(target)
    before, after = [f"{bind}id_);"], []
    if manner is Manner.UNBIND:
        after = [f"{bind}0);"]
    elif manner is Manner.RESTORE:
        query = f"glGetIntegerv({binding.query_of(target)}, &previous);"
        before = ["GLint previous = 0;", query, *before]
        after = [f"{bind}static_cast<GLuint>(previous));"]
    elif manner is Manner.GUARD:
        before = [f"const {binding.define_guard(p, target)} bound(id_);"]
    return indent("\n".join([*before, dedent(edits).strip(), *after]), "  ")


def _class_text(p: Program, design: Design, manner: Manner) -> str:
    name, (parameters, set_up) = design.name, design.constructor
    members = [
        f"explicit {name}({parameters}) {{",
        f"  glGen{design.kind}s(1, &id_);",
        _body(p, design.target, manner, set_up),
        "}",
        f"~{name}() {{ glDelete{design.kind}s(1, &id_); }}",
        f"{name}(const {name} &) = delete;",
        f"{name} &operator=(const {name} &) = delete;",
        "GLuint id() const { return id_; }",
    ]
    for signature, edits in design.editors.items():
        members += [f"void {signature} {{", _body(p, design.target, manner, edits), "}"]
    members.append(dedent(design.other_members).strip())
    public = indent("\n".join(members).strip(), "  ")
    return f"class {name} {{\npublic:\n{public}\n\nprivate:\n  GLuint id_ = 0;\n}};"


class Instance:
    """A local object of a wrapper class, which lives until its scene ends."""

    def __init__(self, p: Program, design: Design, argument: str) -> None:
        self._p, self._design = p, design
        self._manner = self._pick_manner()
        p.define(_class_text(p, design, self._manner))
        name = p.fresh(f"the{design.name}")
        self.variable = Variable(name, p.function, design.name, Passing.REFERENCE)
        self.object = Object(design.kind, Place(self.variable, "id()"))
        p.scene.wrapped.append(self.object)
        p.line(f"{design.name} {name}({argument});")
        self._note_edit()

    def _pick_manner(self) -> Manner:
        p = self._p
        hidden = [Manner.LEAVE, Manner.LEAVE, Manner.UNBIND] if p.hidden_binds else []
        choices = [*hidden, Manner.RESTORE, Manner.GUARD]
        return choices[int(p.habits.class_style * len(choices))]

    def _note_edit(self) -> None:
        left = {Manner.LEAVE: self.object, Manner.UNBIND: ZERO}.get(self._manner)
        if left:
            self._p.state.bind(self._design.target, Binding(left))

    def call(self, method: str, *arguments: object) -> None:
        self._p.call(self._p.function.spell(Place(self.variable, method)), *arguments)

    def edit(self, method: str, *arguments: object) -> None:
        with control.optional_step(self._p, f"change{self._design.name}"):
            self.call(method, *arguments)
            self._note_edit()


def _wait_for_scene(p: Program) -> Story:
    """Let a helper that is being written end, since it cannot hold an instance."""
    while p.function is not p.scene.function:
        yield


def _show_texture(p: Program, texture: Instance) -> None:
    with control.drawing(p):
        unit = p.state.unit_of(texture.object)
        if unit is None:
            unit = p.random.randrange(binding.UNITS)
            texture.call("bind", unit)
            p.state.activate(unit)
            p.state.bind(TEXTURE, Binding(texture.object))
        probes.show_unit(p, TEXTURE, unit)


def _write_buffer(p: Program, buffer: Instance) -> None:
    buffer.edit(p.pick("write", "writeMapped"), p.pick(0, 16, 32), p.seed())


def texture_story(p: Program) -> Story:
    yield from _wait_for_scene(p)
    texture = Instance(p, TEXTURE_CLASS, p.seed())
    yield
    _show_texture(p, texture)
    yield
    texture.edit("setWrap", p.pick("GL_CLAMP_TO_EDGE", "GL_MIRRORED_REPEAT"))
    yield
    texture.edit("write", p.random.randint(0, 4), p.seed())
    yield
    _show_texture(p, texture)
    if p.chance(0.4):
        yield from _wait_for_scene(p)
        canvas = Instance(p, CANVAS_CLASS, texture.variable.name)
        yield
        canvas.edit("fill", p.seed())
        yield
        _show_texture(p, texture)


def uniform_block_story(p: Program) -> Story:
    yield from _wait_for_scene(p)
    buffer = Instance(p, UNIFORM_CLASS, p.seed())
    for _ in range(p.pick(1, 2)):
        yield
        _write_buffer(p, buffer)
        yield
        with control.drawing(p):
            if not p.state.holds(UNIFORM_BLOCK, buffer.object):
                buffer.call("bind")
                for target in (UNIFORM_BLOCK, UNIFORMS):
                    p.state.bind(target, Binding(buffer.object))
            probes.show_uniform_block(p)


def mesh_story(p: Program) -> Story:
    yield from _wait_for_scene(p)
    vertices = Instance(p, VERTEX_BUFFER_CLASS, p.seed())
    mesh = Instance(p, MESH_CLASS, vertices.variable.name)
    p.state.bind(VERTICES, Binding(vertices.object))
    yield
    _write_buffer(p, vertices)
    yield
    mesh.edit("setDivisor", p.pick(0, 1))
    yield
    with control.drawing(p):
        probes.next_tile(p)
        probes.use(p, "showFloats")
        mesh.call("draw")
        p.state.bind(VERTEX_ARRAY, Binding(mesh.object))
