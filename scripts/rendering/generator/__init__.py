"""Writes random, correct programs that edit GL objects by binding them.

A program interleaves a few stories, each of which makes some objects, edits
them, draws them after every edit and deletes them. One module tells the stories
of each object family; `state` knows what is bound, and so which binds a story
may leave out. A program's only argument, 0 to 3, selects its run-time branches.
"""

from ..source import Source
from .program import Program
from .scenes import write_main


def generate(seed: int, *, hidden_binds: bool = True) -> Source:
    """Return the program of a seed.

    Without `hidden_binds`, wrapper methods restore the bindings that they change.
    """
    program = Program(seed, hidden_binds=hidden_binds)
    write_main(program)
    heading = f"// Generated from seed {seed}.\n// Target: gl-4.5-core"
    suffix = ".cpp" if program.is_cpp else ".c"
    return Source(f"seed-{seed}{suffix}", program.text(heading).encode())
