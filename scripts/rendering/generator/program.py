"""A program being written: its text, its habits and its random choices."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from random import Random
from textwrap import dedent
from typing import TypeVar

from .code import Function, Place, Variable, address_of
from .state import Object, State

T = TypeVar("T")

# The life of some objects, as a coroutine. It yields wherever the steps of
# other stories may come between its own.
Story = Iterator[None]

DATA = """
    static GLfloat pool[4096];

    static void fillPool(void) {
      unsigned state = 1;
      for (int i = 0; i < 4096; ++i) {
        state = state * 1664525u + 1013904223u;
        pool[i] = (GLfloat)(state >> 8) / 16777216.0f;
      }
    }

    // At least 8 KiB that serve as floats in [0, 1) and as integers of any size.
    static const void *data(int seed) { return pool + seed * 37 % 2048; }
"""

CHECK_MACRO = """
    #define GL_CHECK(call) do { call; headlessPrintErrors(); } while (0)
"""


@dataclass(frozen=True)
class Habits:
    """How often this program's author does each thing, from 0 to 1."""

    outlines: float
    unbinds: float
    restores: float
    checks_errors: float
    takes_risks: float
    class_style: float  # Not a rate: it selects how wrapper methods bind.

    @staticmethod
    def pick(random: Random) -> "Habits":
        return Habits(
            outlines=random.choice([0.1, 0.4, 0.7]),
            unbinds=random.choice([0, 0, 0.3, 0.9]),
            restores=random.choice([0, 0, 0.1, 0.4]),
            checks_errors=random.choice([0, 0, 0, 0, 0.5, 1]),
            takes_risks=random.choice([0, 0.1, 0.2, 0.5]),
            class_style=random.random(),
        )


@dataclass
class Scene:
    """A function that holds the local variables of some stories."""

    function: Function
    vacant: list[Object] = field(default_factory=list)  # Deleted; place is free.
    spare: list[Object] = field(default_factory=list)  # Generated; not yet used.
    batches: list[list[Object]] = field(default_factory=list)
    wrapped: list[Object] = field(default_factory=list)  # Destroyed at the end.


class Program:
    def __init__(self, seed: int, *, hidden_binds: bool) -> None:
        self.random = Random(seed)
        self.is_cpp = self.chance(0.25)
        self.habits = Habits.pick(self.random)
        self.hidden_binds = hidden_binds
        self.state = State.of_new_context()
        self.main = Function("main", linkage="", result="int")
        self.function = self.main
        self.scene = Scene(self.main)
        self.counter: Variable | None = None  # Of a loop over several objects.
        self.exits: dict[Function, list[State]] = {}  # The states at early returns.
        self.singletons: dict[str, Object] = {}
        self.records: dict[str, list[str]] = {}
        self.definitions: list[str] = []
        self.globals: list[str] = []
        self.helpers: list[Function] = []
        self.startup: list[str] = []
        self._serials: Counter[str] = Counter()
        self.define(DATA, startup="fillPool();")

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def pick(self, *choices: T) -> T:
        return self.random.choice(choices)

    def risks(self, scale: float = 1) -> bool:
        """Decide whether to do something that a rewrite could get wrong."""
        return self.chance(self.habits.takes_risks * scale)

    def fresh(self, stem: str) -> str:
        self._serials[stem] += 1
        return f"{stem}{self._serials[stem]}"

    def define(self, text: str, *, startup: str = "") -> None:
        """Put a definition at the top of the file, once."""
        text = dedent(text).strip()
        if text not in self.definitions:
            self.definitions.append(text)
            if startup:
                self.startup.append(startup)

    def seed(self) -> str:
        """Return an argument for data() that gives new contents."""
        self._serials["seed"] += 6  # A step for each face or level.
        step = f" + {self.function.spell(Place(self.counter))}" if self.counter else ""
        return f"{self._serials['seed']}{step}"

    def data(self) -> str:
        return f"data({self.seed()})"

    def name(self, target: Object) -> str:
        return self.function.spell(target.place) if target.place else "0"

    def address(self, target: Object) -> str:
        assert target.place
        return address_of(self.function.spell(target.place, write=True))

    def line(self, text: str) -> None:
        self.function.line(text)

    def call(self, function: str, *arguments: object) -> None:
        text = f"{function}({', '.join(map(str, arguments))})"
        if function.startswith("gl") and self.chance(self.habits.checks_errors):
            self.define(CHECK_MACRO)
            text = f"GL_CHECK({text})"
        self.line(f"{text};")

    @contextmanager
    def block(self, head: str = "") -> Iterator[None]:
        function = self.function
        start = len(function.lines)
        function.line(f"{head} {{".lstrip())
        function.depth += 1
        yield
        function.depth -= 1
        if head and len(function.lines) == start + 2 and self.chance(0.6):
            function.lines[start] = function.lines[start].removesuffix(" {")
        else:
            function.line("}")

    @contextmanager
    def helper(self, stem: str, *, returns: Object | None = None) -> Iterator[None]:
        """Put the code written meanwhile in a new function, and call it."""
        caller = self.function
        linkage = "" if self.chance(0.15) else "static "
        helper = self.function = Function(self.fresh(stem), caller, linkage)
        result = returns.place if returns else None
        if result:
            helper.result = "GLuint"
            helper.shadow(result.variable)
        yield
        self.function = caller
        for state in self.exits.pop(helper, []):
            self.state.merge(state)
        if result:
            helper.line(f"return {helper.spell(result)};")
            caller.line(f"{caller.spell(result, write=True)} = {helper.call()};")
        elif helper.lines:
            caller.line(f"{helper.call()};")
        else:
            return
        self.helpers.append(helper)

    def text(self, heading: str) -> str:
        records = [
            f"typedef struct {{\n  GLuint {', '.join(fields)};\n}} {name};"
            for name, fields in self.records.items()
        ]
        main = Function("main", None, "", "int", parameters=["int argc", "char **argv"])
        main.line("quality = argc > 1 ? atoi(argv[1]) : 2;")
        for line in ["headlessStart(4, 5);", *self.startup]:
            main.line(line)
        main.lines += self.main.lines
        parts = [
            f'{heading}\n#include "headless.h"\n#include <string.h>',
            *records,
            "\n".join(["static int quality;", *self.globals]),
            *self.definitions,
            *(function.text() for function in [*self.helpers, main]),
        ]
        return "\n\n".join(parts) + "\n"
