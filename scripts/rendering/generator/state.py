"""What is bound on every path to the point being generated.

A program leaves out a bind only where this model says that it may, which makes
it correct whichever way its branches go.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from .code import Function, Place

FRAMEBUFFER = "GL_FRAMEBUFFER"
DRAW_FRAMEBUFFER = "GL_DRAW_FRAMEBUFFER"
READ_FRAMEBUFFER = "GL_READ_FRAMEBUFFER"
# Binding points that GL has no enum for.
VERTEX_ARRAY = "vertex array"
UNIFORM_BLOCK = "uniform block 0"
PROGRAM = "program"


@dataclass(eq=False)
class Object:
    """A GL object. Its kind is spelled as in glGen<kind>s."""

    kind: str
    place: Place | None = None


ZERO = Object("")


@dataclass(frozen=True)
class Binding:
    object: Object
    made_in: Function | None = field(default=None, compare=False)


# A target and, for textures, a unit. There None is the active unit, when its
# number differs from path to path.
Slot = tuple[str, int | None]


def is_texture(target: str) -> bool:
    return target.startswith("GL_TEXTURE_")


@dataclass
class State:
    """The bindings; a slot that is absent is unknown."""

    unit: int | None = None
    slots: dict[Slot, Binding] = field(default_factory=dict)

    @staticmethod
    def of_new_context() -> State:
        state = State(unit=0)
        state.bind(FRAMEBUFFER, Binding(ZERO))
        return state

    def copy(self) -> State:
        return State(self.unit, dict(self.slots))

    def _slots_of(self, target: str) -> list[Slot]:
        if target == FRAMEBUFFER:
            return [(DRAW_FRAMEBUFFER, None), (READ_FRAMEBUFFER, None)]
        return [(target, self.unit if is_texture(target) else None)]

    def binding(self, target: str) -> Binding | None:
        """Return what glGetIntegerv would find bound to the target."""
        return self.slots.get(self._slots_of(target)[0])

    def holds(self, target: str, wanted: Object) -> bool:
        return all(self.slots.get(s) == Binding(wanted) for s in self._slots_of(target))

    def unit_of(self, texture: Object) -> int | None:
        units = (u for (_, u), b in self.slots.items() if b.object is texture)
        return next((unit for unit in units if unit is not None), None)

    def bind(self, target: str, binding: Binding | None) -> None:
        """Record a bind; None is an object that differs from path to path."""
        if is_texture(target) and self.unit is None:
            self.slots = {s: b for s, b in self.slots.items() if s[0] != target}
        for slot in self._slots_of(target):
            if binding:
                self.slots[slot] = binding
            else:
                self.slots.pop(slot, None)

    def activate(self, unit: int) -> None:
        self._forget_unnumbered_unit()
        self.unit = unit

    def replace(self, old: Object, new: Object) -> None:
        for slot, binding in self.slots.items():
            if binding.object is old:
                self.slots[slot] = Binding(new, binding.made_in)

    def merge(self, other: State) -> None:
        """Keep what also holds on another path."""
        self.slots = {s: b for s, b in self.slots.items() if other.slots.get(s) == b}
        if self.unit != other.unit:
            self.unit = None

    def _forget_unnumbered_unit(self) -> None:
        self.slots = {
            (target, unit): binding
            for (target, unit), binding in self.slots.items()
            if unit is not None or not is_texture(target)
        }
