"""Draws mutants, and tries each."""

import hashlib
import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum

from .mutation import Mistake
from .program import Program
from .text import Edit


class Verdict(str, Enum):
    REPORTED = "reported"
    MISSED = "missed"
    BROKEN = "does not compile"
    CORRECT = "still correct"


@dataclass
class Mutant:
    mistake: Mistake
    program: Program
    file: str
    edits: list[Edit]
    verdict: Verdict | None = None
    new_findings: list[str] = field(default_factory=list)

    @property
    def id(self) -> str:
        key = repr((self.program.name, self.file, self.edits))
        return hashlib.sha256(key.encode()).hexdigest()[:8]

    @property
    def counts(self) -> bool:
        return self.verdict in (Verdict.REPORTED, Verdict.MISSED)

    def describe(self) -> str:
        content, edit = self.program.read(self.file), self.edits[0]
        line = content.count("\n", 0, edit.start) + 1
        old = " ".join(content[edit.start : edit.end].split())
        change = f"{old!r} -> {' '.join(edit.text.split())!r}"
        return f"{self.id} {self.mistake.name} {self.program.name}/{self.file}:{line}: {change}"

    def try_out(self) -> None:
        known = self.program.known
        with self.program.planted(self.file, self.edits):
            if not self.program.shows_mistake():
                self.verdict = Verdict.CORRECT
                return
            findings, failures = self.program.analyse()
        new = sorted(findings - known)
        self.new_findings = [f"{each.file}:{each.line}: {each.check}" for each in new]
        if any(failure.endswith("does not compile") for failure in failures):
            self.verdict = Verdict.BROKEN
        elif any(self.mistake.fits(each.check) for each in new):
            self.verdict = Verdict.REPORTED
        else:
            self.verdict = Verdict.MISSED


def _of_one_kind(mistake: Mistake, programs: list[Program], seed: int) -> Iterator[Mutant]:
    """Yield every mutant, from each program in turn, so that a large one gets no more."""
    chance = random.Random(f"{seed} {mistake.name}")

    def within(program: Program) -> Iterator[Mutant]:
        texts = program.texts.items()
        sites = [(file, edits) for file, text in texts for edits in mistake.sites(text)]
        for file, edits in chance.sample(sites, len(sites)):
            yield Mutant(mistake, program, file, edits)

    return _in_turn([within(program) for program in chance.sample(programs, len(programs))])


def _in_turn(sources: list[Iterator[Mutant]]) -> Iterator[Mutant]:
    while sources:
        source = sources.pop(0)
        if mutant := next(source, None):
            yield mutant
            sources.append(source)


def draw(mistakes: list[Mistake], programs: list[Program], seed: int) -> Iterator[Mutant]:
    """Yield every mutant, of each kind of mistake in turn."""
    order = random.Random(seed).sample(mistakes, len(mistakes))
    return _in_turn([_of_one_kind(mistake, programs, seed) for mistake in order])
