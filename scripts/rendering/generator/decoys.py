"""Edits that reach another object than the nearest bind seems to name."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from . import binding, buffers, control, textures
from .buffers import Buffer
from .names import Names
from .program import Program, Story
from .state import Object, is_texture


@dataclass
class Pair:
    """Two objects of one shape, and an edit that suits whichever is bound."""

    target: str
    first: Object
    second: Object
    edit: Callable[[], None]


def _rebound_in_branch(p: Program, pair: Pair) -> None:
    binding.bind(p, pair.target, pair.first)
    with control.branch(p, p.chance(0.5)):
        binding.bind(p, pair.target, pair.second)
    pair.edit()


def _bound_in_both_branches(p: Program, pair: Pair) -> None:
    with p.block(f"if ({control.condition(p, p.chance(0.5))})"):
        binding.bind_expression(p, pair.target, p.name(pair.first))
    with p.block("else"):
        binding.bind_expression(p, pair.target, p.name(pair.second))
    pair.edit()


def _chosen_in_argument(p: Program, pair: Pair) -> None:
    test = control.condition(p, p.chance(0.5))
    chosen = f"{test} ? {p.name(pair.first)} : {p.name(pair.second)}"
    binding.bind_expression(p, pair.target, chosen)
    pair.edit()


def _rebound_in_helper(p: Program, pair: Pair) -> None:
    binding.bind(p, pair.target, pair.first)
    with p.helper("prepare"):
        if p.chance(0.5):
            control.return_early(p, p.chance(0.5))
        binding.bind(p, pair.target, pair.second)
    pair.edit()


def _rebound_by_previous_turn(p: Program, pair: Pair) -> None:
    binding.bind(p, pair.target, pair.first)
    with control.loop(p, p.fresh("turn"), 2):
        pair.edit()
        binding.bind(p, pair.target, pair.second)


def _variable_reassigned(p: Program, pair: Pair) -> None:
    current = p.fresh("current")
    p.line(f"GLuint {current} = {p.name(pair.first)};")
    binding.bind_expression(p, pair.target, current)
    if p.chance(0.5):
        p.line(f"{current} = {p.name(pair.second)};")
    else:
        p.line(f"GLuint *{current}Alias = &{current};")
        p.line(f"*{current}Alias = {p.name(pair.second)};")
    pair.edit()
    binding.bind_expression(p, pair.target, current)
    pair.edit()


def _index_advanced(p: Program, pair: Pair) -> None:
    queue, position = p.fresh("queue"), p.fresh("next")
    p.line(f"const GLuint {queue}[] = {{{p.name(pair.first)}, {p.name(pair.second)}}};")
    p.line(f"int {position} = 0;")
    for _ in range(2):
        binding.bind_expression(p, pair.target, f"{queue}[{position}++]")
        pair.edit()


def _bound_elsewhere(p: Program, pair: Pair) -> None:
    """Bind the second object to another unit or target."""
    if is_texture(pair.target):
        home, other = p.random.sample(range(binding.UNITS), 2)
        binding.activate(p, home)
        binding.bind(p, pair.target, pair.first)
        binding.activate(p, other)
        binding.bind(p, pair.target, pair.second)
        with control.branch(p, p.chance(0.7)):
            binding.activate(p, home)
    else:
        binding.bind(p, pair.target, pair.first)
        # An indexed bind also sets the general binding.
        buffers.attach_block(p, pair.second)
    pair.edit()


DECOYS = (
    _rebound_in_branch,
    _bound_in_both_branches,
    _chosen_in_argument,
    _rebound_in_helper,
    _rebound_by_previous_turn,
    _variable_reassigned,
    _index_advanced,
    _bound_elsewhere,
)


def _tell(p: Program, pair: Pair, show: Callable[[Object], None]) -> Story:
    for edited in (False, True):
        if edited:
            with control.step(p, "retouch"):
                p.pick(*DECOYS)(p, pair)
        for shown in (pair.first, pair.second):
            yield
            show(shown)
        yield


def texture_pair_story(p: Program) -> Story:
    held = Names(p)
    first = textures.pick(p, textures.FLAT)
    second = replace(first, parameters={})
    for texture in (first, second):
        textures.create(p, held, texture)
    pair = Pair(first.target, first, second, lambda: textures.write_part(p, first))
    yield from _tell(p, pair, lambda shown: textures.show(p, pair.target, shown))
    held.release()


def buffer_pair_story(p: Program) -> Story:
    held, target = Names(p), "GL_UNIFORM_BUFFER"
    first, second = Buffer(target=target), Buffer(target=target)
    for buffer in (first, second):
        buffers.create(p, held, buffer)
    pair = Pair(target, first, second, lambda: buffers.write_part(p, target, first))
    yield from _tell(p, pair, lambda shown: buffers.show(p, shown))
    held.release()
