"""Reads the checks' manifest and the comments that are their pages in the manual."""

import re
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KINDS = {kind: kind.lower() for kind in ("Bug", "Portability", "Speed", "Modernize", "Notice")}
FIXES = {
    "None": "none",
    "Safe": "safe",
    "Suggested": "suggested",
    "SafeOrSuggested": "safe or suggested",
}
SECTIONS = ["What it finds", "Why it matters", "Example", "Use instead", "Fix", "Limits"]
OPTIONAL_SECTION = "Options"

ENTRY = re.compile(r"^OPENGL_CHECK\(([^)]*)\)", re.MULTILINE)
FIELDS = re.compile(
    rf'(\w+),"([a-z0-9-]+)",({"|".join(KINDS)}),({"|".join(FIXES)}),(Specific|General)'
)
HEADING = re.compile(r"^## (.*)$", re.MULTILINE)


class ManualError(Exception):
    """The manifest or a check's comment is not in the form that the manual needs."""


@dataclass(frozen=True)
class Check:
    short_name: str
    kind: str
    fix: str
    general: bool
    source: Path
    summary: str
    sections: dict[str, str]

    @property
    def name(self) -> str:
        return f"opengl-{self.short_name}"

    @property
    def subject(self) -> str:
        return self.source.parent.name


def read_page(root: Path, source: Path) -> tuple[str, dict[str, str]]:
    """The summary and the sections of the /// comment that the file starts with."""
    lines = (root / source).read_text("utf-8").splitlines()
    comment = takewhile(lambda line: line.startswith("///"), lines)
    summary, *rest = HEADING.split("\n".join(line[3:].removeprefix(" ") for line in comment))
    if not summary.strip():
        raise ManualError(f"{source}: the file must start with a /// comment, summary first")

    sections = {title: text.strip() for title, text in zip(rest[::2], rest[1::2], strict=True)}
    for title in SECTIONS:
        if not sections.get(title):
            raise ManualError(f"{source}: the section '{title}' is missing or empty")
    if rest[::2] not in (SECTIONS, [*SECTIONS, OPTIONAL_SECTION]):
        raise ManualError(
            f"{source}: the sections must be {', '.join(SECTIONS)} and perhaps {OPTIONAL_SECTION}"
        )
    return " ".join(summary.split()), sections


def read_check(root: Path, entry: str) -> Check:
    fields = FIELDS.fullmatch("".join(entry.split()))
    if not fields:
        raise ManualError(f"checks/Checks.def: cannot read OPENGL_CHECK({entry})")
    class_name, name, kind, fix, rank = fields.groups()
    sources = list(root.glob(f"checks/*/{class_name}.cpp"))
    if len(sources) != 1:
        raise ManualError(f"opengl-{name} needs exactly one checks/SUBJECT/{class_name}.cpp")
    source = sources[0].relative_to(root)
    return Check(name, kind, fix, rank == "General", source, *read_page(root, source))


def read_checks(root: Path = ROOT) -> list[Check]:
    """Every check, in the manifest's order."""
    manifest = (root / "checks/Checks.def").read_text("utf-8")
    return [read_check(root, entry) for entry in ENTRY.findall(manifest)]
