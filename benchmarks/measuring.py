"""Runs a command and tells what it cost."""

import argparse
import json
import os
import random
import subprocess
import tempfile
import time
from collections.abc import Container, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# The cheapest check of clang-tidy's own, which refuses to run with none.
BASELINE_CHECK = "misc-unused-alias-decls"


class MeasurementError(Exception):
    """A run failed, so its cost says nothing."""


@dataclass(frozen=True)
class Cost:
    """CPU time includes that of child processes, and memory is that of the largest process."""

    seconds: float
    megabytes: float
    wall_seconds: float


def measure(
    command: Sequence[str], folder: str | None = None, statuses: Container[int] = (0,)
) -> Cost:
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        start = time.monotonic()
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        wall_seconds = time.monotonic() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in statuses:
            log.seek(0)
            raise MeasurementError(f"{' '.join(command)} failed:\n{log.read()[-4000:]}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, wall_seconds)


def least(costs: Sequence[Cost]) -> Cost:
    """Noise only ever adds, so the least of the repeats is the best estimate."""
    return Cost(
        min(cost.seconds for cost in costs),
        min(cost.megabytes for cost in costs),
        min(cost.wall_seconds for cost in costs),
    )


def total(costs: Sequence[Cost]) -> Cost:
    """Of commands that run one after another."""
    return Cost(
        sum(cost.seconds for cost in costs),
        max(cost.megabytes for cost in costs),
        sum(cost.wall_seconds for cost in costs),
    )


def source_files(database: Path, sample: int | None) -> list[str]:
    entries = json.loads(database.read_text("utf-8"))
    files = sorted({str(Path(entry["directory"], entry["file"])) for entry in entries})
    if not files:
        raise MeasurementError(f"{database} lists no files")
    return sorted(random.Random(0).sample(files, min(sample or len(files), len(files))))


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)
