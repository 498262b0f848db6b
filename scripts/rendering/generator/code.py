"""The text of a generated function, and how it reaches its callers' variables."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto


class Passing(Enum):
    """How a variable travels to a helper."""

    VALUE = auto()  # By pointer instead, if the helper writes it.
    ARRAY = auto()
    POINTER = auto()
    REFERENCE = auto()


@dataclass(eq=False)
class Variable:
    name: str
    owner: Function | None  # None for a global.
    type: str = "GLuint"
    passing: Passing = Passing.VALUE


@dataclass(frozen=True)
class Place:
    """A variable, a field of it (str) or an element of it (int or Variable)."""

    variable: Variable
    member: str | int | Variable | None = None


def address_of(expression: str) -> str:
    return expression[1:] if expression.startswith("*") else f"&{expression}"


@dataclass(eq=False)
class Function:
    """A function with one call site, which gains parameters as it needs them."""

    name: str
    caller: Function | None = None
    linkage: str = "static "
    result: str = "void"
    lines: list[str] = field(default_factory=list)
    parameters: list[str] = field(default_factory=list)
    arguments: list[str] = field(default_factory=list)
    depth: int = 1
    _readable: dict[Variable, str] = field(default_factory=dict)
    _writable: dict[Variable, str] = field(default_factory=dict)

    def line(self, text: str) -> None:
        self.lines.append("  " * self.depth + text)

    def shadow(self, variable: Variable) -> None:
        """Declare a local that stands for a caller's variable in this function."""
        self.line(f"{variable.type} {variable.name}New = 0;")
        self._writable[variable] = f"{variable.name}New"

    def spell(self, place: Place, *, write: bool = False) -> str:
        whole = self._reach(place.variable, write=write)
        member = place.member
        if member is None:
            return whole
        if isinstance(member, str):
            return f"{whole[1:]}->{member}" if whole.startswith("*") else f"{whole}.{member}"
        index = self._reach(member, write=False) if isinstance(member, Variable) else member
        return f"{whole}[{index}]"

    def _reach(self, variable: Variable, *, write: bool) -> str:
        if variable in self._writable:
            return self._writable[variable]
        if variable.owner in (None, self):
            return variable.name
        if variable in self._readable and not write:
            return self._readable[variable]

        assert self.caller, f"{variable.name} is out of scope"
        outer = self.caller._reach(variable, write=write)
        name, passing = variable.name, variable.passing
        if passing is Passing.VALUE and write:
            name, passing = f"{name}Out", Passing.POINTER
        declarator, argument, inner = {
            Passing.VALUE: (name, outer, name),
            Passing.ARRAY: (f"*{name}", outer, name),
            Passing.POINTER: (f"*{name}", address_of(outer), f"*{name}"),
            Passing.REFERENCE: (f"&{name}", outer, name),
        }[passing]
        self.parameters.append(f"{variable.type} {declarator}")
        self.arguments.append(argument)
        known = self._readable if passing is Passing.VALUE else self._writable
        known[variable] = inner
        return inner

    def call(self) -> str:
        return f"{self.name}({', '.join(self.arguments)})"

    def text(self) -> str:
        parameters = ", ".join(self.parameters) or "void"
        head = f"{self.linkage}{self.result} {self.name}({parameters}) {{"
        return "\n".join([head, *self.lines, "}"])
