"""The command line of prove-fixes."""

import argparse
import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .generator import generate
from .proof import ROUNDS, Outcome, Settings, prove
from .source import Source
from .workspace import LLVMPIPE, SOFTPIPE, Tidy

DESCRIPTION = f"""\
Build and run programs on Mesa, apply the plugin's safe fixes (at most {ROUNDS}
rounds), and fail if a program then prints another digest or other GL errors.
"""

EPILOG = """\
A FILE includes "headless.h" (see test/render/Inputs) and may have these lines:
  // Target: gl-4.5-core    the value of opengl.Target
  // Gone: NAME...          identifiers that must not be in it after the fixes
  // Kept: NAME...          identifiers that must
CC and CXX select the compilers. Exit status: 0 proven, 1 a fault, 2 misuse.
"""

DEFAULT_PLUGIN = Path(__file__).resolve().parents[2] / "build/lib/opengl-tidy.so"


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def share(text: str) -> float:
    if not 0 <= float(text) <= 1:
        raise argparse.ArgumentTypeError("must be from 0 to 1")
    return float(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="prove-fixes",
        description=DESCRIPTION,
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE", help="a C or C++ program")
    add("-j", type=positive, default=os.cpu_count(), metavar="N", help="parallel jobs")
    add("--keep", type=Path, metavar="DIR", help="keep failing programs here")
    add("--count", action="store_true", help="only count the bind-to-edit calls")

    add = parser.add_argument_group("generated programs").add_argument
    add("--generate", type=positive, metavar="N", help="prove N random programs")
    add("--seed", type=int, default=0, metavar="S", help="the first seed (default: 0)")
    add("--print", type=int, metavar="SEED", help="only print the program of a seed")
    add(
        "--hidden-binds",
        action=argparse.BooleanOptionalAction,
        default=True,
        help="let wrapper methods leave a binding changed (default: yes)",
    )
    add("--llvmpipe", action="store_true", help="use llvmpipe, as FILEs do (slower)")

    add = parser.add_argument_group("fixes").add_argument
    add("--clang-tidy", default="clang-tidy-19", metavar="PROGRAM")
    add("--plugin", type=Path, default=DEFAULT_PLUGIN, metavar="PATH")
    add("--checks", default="opengl-*,-opengl-pedantic-*", metavar="GLOBS")
    add("--each", action="store_true", help="also prove each safe fix alone")
    add(
        "--fix-notes",
        action="store_true",
        help="apply suggested fixes too, and only require that the result compiles",
    )
    add(
        "--min-share",
        type=share,
        default=0,
        metavar="SHARE",
        help="fail if less than this (0 to 1) of the bind-to-edit calls is rewritten",
    )
    return parser


def _prove_all(sources: list[Source], settings: Settings, jobs: int) -> list[Outcome]:
    outcomes = []
    pool = ThreadPoolExecutor(jobs)
    try:
        for outcome in pool.map(lambda source: prove(source, settings), sources):
            for fault in outcome.faults:
                print(fault, flush=True)
            outcomes.append(outcome)
    finally:
        pool.shutdown(cancel_futures=True)  # Or Ctrl-C would wait for them all.
    return outcomes


def _summarise(outcomes: list[Outcome], min_share: float) -> int:
    """Print the summary and return the number of faults."""
    faults = sum(len(outcome.faults) for outcome in outcomes)
    edits = sum(outcome.edits_before for outcome in outcomes)
    # A fix may add edits, as when glTexImage becomes storage and a sub-image.
    rewritten = sum(max(0, o.edits_before - o.edits_after) for o in outcomes)
    reached = rewritten / edits if edits else 0
    if reached < min_share:
        print(f"rewrote {reached:.1%} of the bind-to-edit calls, not {min_share:.1%}")
        faults += 1
    singles = sum(outcome.single_fixes for outcome in outcomes)
    figures = [
        f"programs: {len(outcomes)}",
        f"changed: {sum(outcome.changed for outcome in outcomes)}",
        *([f"single fixes: {singles}"] if singles else []),
        f"bind-to-edit calls rewritten: {rewritten} of {edits} ({reached:.1%})",
        f"faults: {faults}",
    ]
    print(", ".join(figures))
    return faults


def main() -> int:
    parser = _parser()
    args = parser.parse_args()
    if [bool(args.files), bool(args.generate), args.print is not None].count(True) != 1:
        parser.error("give one of FILE..., --generate and --print")
    if args.print is not None:
        source = generate(args.print, hidden_binds=args.hidden_binds)
        sys.stdout.buffer.write(source.content)
        return 0

    try:
        sources = [Source.read(path) for path in args.files]
    except OSError as error:
        parser.error(f"cannot read {error.filename}: {error.strerror}")
    for seed in range(args.seed, args.seed + (args.generate or 0)):
        sources.append(generate(seed, hidden_binds=args.hidden_binds))
    if args.count:
        print(sum(source.count_edits() for source in sources))
        return 0

    # clang-tidy itself would ignore a missing plugin.
    if not args.plugin.is_file():
        parser.error(f"no plugin at {args.plugin}; build it, or give --plugin")
    clang_tidy = shutil.which(args.clang_tidy)
    if not clang_tidy:
        parser.error(f"cannot find {args.clang_tidy}; give --clang-tidy")
    settings = Settings(
        tidy=Tidy(Path(clang_tidy).absolute(), args.plugin.resolve(), args.checks),
        driver=SOFTPIPE if args.generate and not args.llvmpipe else LLVMPIPE,
        each=args.each,
        fix_notes=args.fix_notes,
        must_be_clean=bool(args.generate),
        keep=args.keep,
    )
    return 1 if _summarise(_prove_all(sources, settings, args.j), args.min_share) else 0
