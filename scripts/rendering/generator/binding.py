"""The ways in which programs bind an object: to use it, or only to edit it."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from .program import Program
from .state import (
    FRAMEBUFFER,
    PROGRAM,
    VERTEX_ARRAY,
    ZERO,
    Binding,
    Object,
    is_texture,
)

UNITS = 4

# Targets whose query is not named by adding _BINDING.
IRREGULAR_QUERIES = {
    VERTEX_ARRAY: "GL_VERTEX_ARRAY_BINDING",
    "GL_TEXTURE_2D": "GL_TEXTURE_BINDING_2D",
    "GL_TEXTURE_2D_ARRAY": "GL_TEXTURE_BINDING_2D_ARRAY",
    "GL_TEXTURE_3D": "GL_TEXTURE_BINDING_3D",
    "GL_TEXTURE_CUBE_MAP": "GL_TEXTURE_BINDING_CUBE_MAP",
}

GUARD = """
    class {guard} {{
    public:
      explicit {guard}(GLuint name) {{
        glGetIntegerv({query}, &previous_);
        {bind}name);
      }}
      ~{guard}() {{ {bind}static_cast<GLuint>(previous_)); }}
      {guard}(const {guard} &) = delete;
      {guard} &operator=(const {guard} &) = delete;

    private:
      GLint previous_ = 0;
    }};
"""


def query_of(target: str) -> str:
    return IRREGULAR_QUERIES.get(target, f"{target}_BINDING")


def bind_command(target: str) -> list[str]:
    """Return the function, then the arguments that come before the name."""
    if target == VERTEX_ARRAY:
        return ["glBindVertexArray"]
    if target == PROGRAM:
        return ["glUseProgram"]
    if is_texture(target):
        return ["glBindTexture", target]
    if target.endswith("FRAMEBUFFER"):
        return ["glBindFramebuffer", target]
    if target == "GL_RENDERBUFFER":
        return ["glBindRenderbuffer", target]
    return ["glBindBuffer", target]


def bind_call_start(target: str) -> str:
    function, *arguments = bind_command(target)
    return f"{function}({''.join(f'{argument}, ' for argument in arguments)}"


def define_guard(p: Program, target: str) -> str:
    words = target.removeprefix("GL_").replace("_", " ").title().split()
    guard = f"Scoped{''.join(words)}"
    p.define(GUARD.format(guard=guard, query=query_of(target), bind=bind_call_start(target)))
    return guard


def note_bound(p: Program, target: str, bound: Object) -> None:
    p.state.bind(target, Binding(bound, p.function))


def bind(p: Program, target: str, bound: Object) -> None:
    p.call(*bind_command(target), p.name(bound))
    note_bound(p, target, bound)


def bind_expression(p: Program, target: str, expression: str) -> None:
    p.call(*bind_command(target), expression)
    p.state.bind(target, None)


def ensure(p: Program, target: str, bound: Object) -> None:
    """Have an object bound for drawing, relying on any earlier bind."""
    if not p.state.holds(target, bound):
        bind(p, target, bound)


def activate(p: Program, unit: int) -> None:
    if p.state.unit != unit:
        p.call("glActiveTexture", p.pick(f"GL_TEXTURE{unit}", f"GL_TEXTURE0 + {unit}"))
        p.state.activate(unit)


def relies_on_bind(p: Program, target: str, wanted: Object) -> bool:
    """Decide whether an edit does without a bind; seldom, if it is another function's."""
    binding = p.state.binding(target)
    if not (binding and p.state.holds(target, wanted)):
        return False
    return p.chance(0.85) if binding.made_in is p.function else p.risks()


@contextmanager
def editing(p: Program, target: str, edited: Object) -> Iterator[None]:
    """Have an object bound while code that keeps the active unit edits it."""
    with _access(p, target, edited):
        blind = p.risks(0.15)
        with p.helper("editBound") if blind else nullcontext():
            yield


def _access(p: Program, target: str, edited: Object) -> AbstractContextManager[None]:
    if is_texture(target):
        unit = p.state.unit_of(edited)
        if unit is not None and p.risks():
            activate(p, unit)
            return nullcontext()
        if p.chance(0.15):
            activate(p, p.random.randrange(UNITS))
    if relies_on_bind(p, target, edited):
        return nullcontext()
    if not p.chance(p.habits.restores):
        return _plainly(p, target, edited)
    # One query cannot save both of the bindings that GL_FRAMEBUFFER sets.
    if p.is_cpp and target != FRAMEBUFFER:
        return _guarded(p, target, edited)
    return _restoring(p, target, edited)


@contextmanager
def _plainly(p: Program, target: str, edited: Object) -> Iterator[None]:
    bind(p, target, edited)
    yield
    if p.chance(p.habits.unbinds):
        bind(p, target, ZERO)


@contextmanager
def _restoring(p: Program, target: str, edited: Object) -> Iterator[None]:
    previous, saved = p.state.binding(target), p.fresh("previous")
    p.line(f"GLint {saved} = 0;")
    p.call("glGetIntegerv", query_of(target), f"&{saved}")
    bind(p, target, edited)
    yield
    p.call(*bind_command(target), f"(GLuint){saved}")
    p.state.bind(target, previous)


@contextmanager
def _guarded(p: Program, target: str, edited: Object) -> Iterator[None]:
    previous = p.state.binding(target)
    with p.block():
        p.line(f"const {define_guard(p, target)} {p.fresh('bound')}({p.name(edited)});")
        note_bound(p, target, edited)
        yield
    p.state.bind(target, previous)
