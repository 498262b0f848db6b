"""Puts a step in a helper, a branch or a loop, keeping the state model true."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from .code import Place, Variable
from .program import Program
from .state import Object, State

CONSTANTS = "enum { Disabled, Enabled };"

# By their value in a run without arguments, where quality is 2.
RUN_TIME_CONDITIONS = {
    True: ("quality > 0", "quality != 1", "quality >= 2", "quality < 3"),
    False: ("quality == 0", "quality > 2", "quality & 1"),
}


def condition(p: Program, value: bool) -> str:
    if p.chance(0.25):
        p.define(CONSTANTS)
        return "Enabled" if value else "Disabled"
    return p.pick(*RUN_TIME_CONDITIONS[value])


@contextmanager
def branch(p: Program, value: bool) -> Iterator[None]:
    skipped = p.state.copy()
    with p.block(f"if ({condition(p, value)})"):
        yield
    p.state.merge(skipped)


@contextmanager
def loop(p: Program, counter: str, count: int) -> Iterator[None]:
    # The body also runs after itself, so it may rely on nothing.
    p.state = State()
    with p.block(f"for (int {counter} = 0; {counter} < {count}; ++{counter})"):
        yield


@contextmanager
def each_of(p: Program, batch: list[Object], current: Object) -> Iterator[None]:
    """Loop over an array of names, with `current` standing for each in turn."""
    assert batch[0].place
    p.counter = Variable(p.fresh("i"), p.function, "int")
    current.place = Place(batch[0].place.variable, p.counter)
    with loop(p, p.counter.name, len(batch)):
        yield
    p.counter = None
    p.state.replace(current, batch[-1])


def return_early(p: Program, value: bool) -> None:
    p.exits.setdefault(p.function, []).append(p.state.copy())
    with p.block(f"if ({condition(p, value)})"):
        p.line("return;")


@contextmanager
def step(p: Program, stem: str) -> Iterator[None]:
    """Hold code that must run exactly once."""
    with ExitStack() as stack:
        if p.chance(p.habits.outlines):
            stack.enter_context(p.helper(stem))
        yield


@contextmanager
def creation(p: Program, made: Object) -> Iterator[None]:
    """Hold the code that generates a name and sets its object up."""
    stem = f"make{made.kind}"
    assert made.place
    returnable = made.place.member is None and p.chance(p.habits.outlines / 2)
    with p.helper(stem, returns=made) if returnable else step(p, stem):
        yield


@contextmanager
def optional_step(p: Program, stem: str) -> Iterator[None]:
    """Hold code that the program is correct with or without."""
    with ExitStack() as stack:
        if p.chance(0.25):
            stack.enter_context(branch(p, p.chance(0.9)))
        if p.chance(p.habits.outlines):
            stack.enter_context(p.helper(stem))
            if p.chance(0.25):
                return_early(p, p.chance(0.1))
        yield


@contextmanager
def drawing(p: Program) -> Iterator[None]:
    """Hold code that must run, and may run again."""
    with ExitStack() as stack:
        if p.chance(0.1):
            stack.enter_context(loop(p, p.fresh("pass"), 2))
        stack.enter_context(step(p, "draw"))
        yield
