"""The command line of plant-mistakes."""

import argparse
import json
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from fnmatch import fnmatch
from pathlib import Path

from rendering.cli import positive, share

from .mistakes import MISTAKES
from .program import Generated, Program, Project, Unusable
from .text import Edit
from .trial import Mutant, Verdict, draw

DESCRIPTION = """\
Put one mistake at a time into a copy of a working program, and count those for
which opengl-tidy gives a new finding of a check that fits the mistake.
"""

EPILOG = """\
A mutant does not count if it does not compile, or if it is still correct: a
generated one that runs on Mesa without an error, or one that --correct lists.
Exit status: 0 measured, 1 below --min-share, 2 misuse.
"""

DEFAULT_RUNNER = Path(__file__).resolve().parents[2] / "build/bin/opengl-tidy"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="plant-mistakes",
        description=DESCRIPTION,
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("databases", nargs="*", type=Path, metavar="DATABASE", help="a file, or its folder")
    add("--generate", type=positive, metavar="N", help="use N programs of prove-fixes")
    add("-n", type=positive, default=200, help="mutants that count (default: 200)")
    add("--seed", type=int, default=0, metavar="S", help="for the sample and for --generate")
    add("--mistakes", default="*", metavar="GLOBS", help="only these kinds, joined by commas")
    add("--list", action="store_true", help="only print the sample")
    add("--correct", type=Path, metavar="FILE", help="lines that start with a mutant's id")
    add("--save", type=Path, metavar="FILE", help="write each mutant as a line of JSON")
    add("--retry", type=Path, metavar="FILE", help="try the misses of a saved run again")
    add("--min-share", type=share, default=0, metavar="SHARE", help="fail if less is reported")
    add("--runner", type=Path, default=DEFAULT_RUNNER, metavar="PROGRAM")
    add("--work", type=Path, metavar="DIR", help="keep the copies and the runner's cache here")
    return parser


def _programs(args: argparse.Namespace, work: Path) -> list[Program]:
    runner = [str(args.runner.absolute()), "--jobs=1", f"--cache-dir={work / 'cache'}"]
    copies = work / "planted-copies"
    copies.mkdir(parents=True, exist_ok=True)
    seeds = range(args.seed, args.seed + (args.generate or 0))
    programs: list[Program] = [Generated(seed, copies, runner) for seed in seeds]
    for path in args.databases:
        database = path / "compile_commands.json" if path.is_dir() else path
        programs.append(Project(database, copies, runner, {each.name for each in programs}))
    return programs


def _record(mutant: Mutant) -> str:
    return json.dumps(
        {
            "id": mutant.id,
            "mistake": mutant.mistake.name,
            "program": mutant.program.name,
            "file": mutant.file,
            "edits": [[edit.start, edit.end, edit.text] for edit in mutant.edits],
            "verdict": mutant.verdict,
            "new_findings": mutant.new_findings,
        }
    )


def _sample(args: argparse.Namespace, programs: list[Program]) -> Iterator[Mutant]:
    globs = args.mistakes.split(",")
    mistakes = {m.name: m for m in MISTAKES if any(fnmatch(m.name, glob) for glob in globs)}
    if not mistakes:
        raise Unusable(f"no kind of mistake is named {args.mistakes}")
    if not args.retry:
        yield from draw(list(mistakes.values()), programs, args.seed)
        return
    by_name = {program.name: program for program in programs}
    try:
        for old in map(json.loads, args.retry.read_text().splitlines()):
            mistake, program = mistakes.get(old["mistake"]), by_name.get(old["program"])
            if mistake and program and old["verdict"] == Verdict.MISSED:
                yield Mutant(mistake, program, old["file"], [Edit(*e) for e in old["edits"]])
    except (ValueError, KeyError, TypeError):
        raise Unusable(f"{args.retry} was not written by --save") from None


def _try_all(args: argparse.Namespace, sample: Iterable[Mutant]) -> list[Mutant]:
    correct = re.findall(r"(?m)^\w+", args.correct.read_text()) if args.correct else []
    tried: list[Mutant] = []
    for mutant in sample:
        if mutant.id in correct:
            mutant.verdict = Verdict.CORRECT
        else:
            mutant.try_out()
        assert mutant.verdict
        print(f"{mutant.verdict.value}: {mutant.describe()}", flush=True)
        tried.append(mutant)
        if args.save:
            args.save.write_text("".join(f"{_record(each)}\n" for each in tried))
        if sum(each.counts for each in tried) == args.n:
            break
    return tried


def _summarise(tried: list[Mutant]) -> float:
    """Print the figures, and return the share that was reported."""
    homes = [(m.mistake.checks.split()[0], m.verdict) for m in tried if m.counts]
    planted = Counter(check for check, _ in homes)
    reported = Counter(check for check, verdict in homes if verdict == Verdict.REPORTED)
    if not planted:
        raise Unusable("no mistake could be planted")
    print()
    for check in sorted(planted):
        print(f"{check}: {reported[check]} of {planted[check]}")
    recall = reported.total() / planted.total()
    verdicts = Counter(mutant.verdict for mutant in tried)
    print(
        f"reported: {reported.total()} of {planted.total()} ({recall:.1%}),",
        f"checks: {len(planted)},",
        ", ".join(f"{v.value}: {verdicts[v]}" for v in (Verdict.BROKEN, Verdict.CORRECT)),
    )
    return recall


def main() -> int:
    parser = _parser()
    args = parser.parse_args()
    if bool(args.databases) == bool(args.generate):
        parser.error("give either DATABASE... or --generate")
    if not args.list and not args.runner.is_file():
        parser.error(f"no runner at {args.runner}; build it, or give --runner")
    try:
        with tempfile.TemporaryDirectory(prefix="plant-mistakes-") as scratch:
            sample = _sample(args, _programs(args, (args.work or Path(scratch)).resolve()))
            if not args.list:
                return int(_summarise(_try_all(args, sample)) < args.min_share)
            for _, mutant in zip(range(args.n), sample, strict=False):
                print(mutant.describe())
            return 0
    except (Unusable, OSError) as error:
        print(f"plant-mistakes: {error}", file=sys.stderr)
        return 2
