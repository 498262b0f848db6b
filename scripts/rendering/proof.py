"""Compares what one program draws before and after its fixes."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from .source import Source
from .workspace import Fault, Files, Tidy, Workspace

ROUNDS = 5


@dataclass(frozen=True)
class Settings:
    tidy: Tidy
    driver: Mapping[str, str]
    each: bool
    fix_notes: bool
    must_be_clean: bool  # Whether the original may print nothing but its digest.
    keep: Path | None


@dataclass
class Outcome:
    faults: list[str] = field(default_factory=list)
    changed: bool = False
    edits_before: int = 0
    edits_after: int = 0
    single_fixes: int = 0


class Proof:
    def __init__(self, source: Source, settings: Settings, folder: Path) -> None:
        self._source = source
        self._settings = settings
        self._workspace = Workspace(source, folder)
        self._picture: list[str] = []
        edits = source.count_edits()
        self._outcome = Outcome(edits_before=edits, edits_after=edits)

    def run(self) -> Outcome:
        with self._attempt("before any fix", "before"):
            self._draw_original()
        if self._outcome.faults:
            return self._outcome
        if self._settings.each:
            with self._attempt("listing the fixes", "before"):
                self._try_each_fix()
            self._workspace.write(self._workspace.original)
        with self._attempt("after the fixes", "after"):
            self._try_all_fixes()
        return self._outcome

    @contextmanager
    def _attempt(self, stage: str, folder: str) -> Iterator[None]:
        """Record a fault, and keep the files as they are then."""
        try:
            yield
        except Fault as fault:
            self._outcome.faults.append(f"{self._source.name}: {stage}: {fault}")
            self._keep("before", self._workspace.original)
            self._keep(folder, self._workspace.read())

    def _keep(self, name: str, files: Files) -> None:
        if self._settings.keep:
            folder = self._settings.keep / self._source.name / name
            folder.mkdir(parents=True, exist_ok=True)
            for file, content in files.items():
                (folder / file).write_bytes(content)

    def _draw_original(self) -> None:
        self._picture = self._workspace.draw(self._settings.driver)
        others = [line for line in self._picture if not line.startswith("pixels ")]
        if others == self._picture:
            raise Fault("printed no digest; call headlessReport()")
        if others and self._settings.must_be_clean:
            raise Fault(f"the program is not correct: {others[0]}")

    def _compare(self) -> None:
        picture = self._workspace.draw(self._settings.driver)
        if picture != self._picture:
            raise Fault(f"drew {_brief(self._picture)}, now draws {_brief(picture)}")

    def _try_each_fix(self) -> None:
        for number, finding in enumerate(self._workspace.findings(self._settings.tidy)):
            self._outcome.single_fixes += 1
            self._workspace.write(finding.fixed)
            with self._attempt(f"after only {finding.label}", f"only-{number + 1}"):
                self._compare()

    def _fix_until_stable(self) -> Files:
        flag = "--fix-notes" if self._settings.fix_notes else "--fix"
        files = self._workspace.original
        for _ in range(ROUNDS + 1):
            self._workspace.run_tidy(self._settings.tidy, flag)
            previous, files = files, self._workspace.read()
            if files == previous:
                return files
        raise Fault(f"{ROUNDS} rounds of {flag} left something to fix")

    def _try_all_fixes(self) -> None:
        files = self._fix_until_stable()
        fixed = Source(self._source.name, files[self._source.name])
        self._outcome.changed = files != self._workspace.original
        self._outcome.edits_after = fixed.count_edits()
        if self._outcome.changed and self._settings.fix_notes:
            self._workspace.build()
        elif self._outcome.changed:
            self._compare()

        names = fixed.identifiers()
        wrong = [f"{n} is left" for n in self._source.directive("Gone") if n in names]
        wrong += [f"{n} is lost" for n in self._source.directive("Kept") if n not in names]
        if wrong:
            raise Fault(", ".join(wrong))


def _brief(output: list[str]) -> str:
    """Return a program's output on one line, without repeats."""
    return repr("; ".join(dict.fromkeys(output)))


def prove(source: Source, settings: Settings) -> Outcome:
    with tempfile.TemporaryDirectory(prefix="prove-fixes-") as folder:
        return Proof(source, settings, Path(folder)).run()
