"""Interleaves the stories of several objects into the functions of a program."""

from collections.abc import Callable
from contextlib import nullcontext

from . import (
    binding,
    buffers,
    decoys,
    framebuffers,
    names,
    textures,
    vertex_arrays,
    wrappers,
)
from .program import Program, Scene, Story
from .state import FRAMEBUFFER, READ_FRAMEBUFFER, ZERO

Teller = Callable[[Program], Story]

ORDINARY: tuple[Teller, ...] = (
    *[textures.texture_story] * 4,
    textures.texture_array_story,
    *[vertex_arrays.mesh_story] * 4,
    *[buffers.uniform_block_story] * 2,
    *[framebuffers.framebuffer_story] * 2,
)
RISKY: tuple[Teller, ...] = (decoys.texture_pair_story, decoys.buffer_pair_story)
WRAPPED: tuple[Teller, ...] = (
    wrappers.texture_story,
    wrappers.uniform_block_story,
    wrappers.mesh_story,
)


def _pick_teller(p: Program) -> Teller:
    if p.is_cpp and p.chance(0.5):
        return p.pick(*WRAPPED)
    return p.pick(*(RISKY if p.risks(0.6) else ORDINARY))


def _advance(p: Program, stories: list[Story]) -> None:
    """Write the next step, most often of the story that had the last one."""
    if p.chance(0.35):
        stories.insert(0, stories.pop(p.random.randrange(len(stories))))
    try:
        next(stories[0])
    except StopIteration:
        del stories[0]


def _play(p: Program, count: int) -> None:
    p.scene = Scene(p.function)
    stories = [_pick_teller(p)(p) for _ in range(count)]
    while stories:
        grouped = p.chance(p.habits.outlines / 3)
        with p.helper("stage") if grouped else nullcontext():
            for _ in range(p.pick(2, 3, 4) if grouped else 1):
                if stories:
                    _advance(p, stories)
    for batch in p.scene.batches:
        names.delete(p, *batch)


def write_main(p: Program) -> None:
    sizes = p.pick([2], [3], [4], [1, 2], [2, 2], [3, 1])
    size_in_main = sizes.pop() if p.chance(0.4) else 0
    for size in sizes:
        with p.helper("scene"):
            _play(p, size)
        for destroyed in p.scene.wrapped:
            p.state.replace(destroyed, ZERO)
    _play(p, size_in_main)
    if not p.state.holds(READ_FRAMEBUFFER, ZERO):
        binding.bind(p, FRAMEBUFFER, ZERO)
    p.call("headlessReport")
    p.line("return 0;")
