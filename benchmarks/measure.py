"""Running a case: its work and its floor in turn, round after round."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from benchmarks.bench import CHECKOUT
from benchmarks.case import Trial, Work, python


class Failed(Exception):
    """A measured command ended with an error."""


@dataclass(frozen=True)
class Usage:
    seconds: float
    cpu_seconds: float
    peak_bytes: float


@dataclass(frozen=True)
class Result:
    """Median times, the highest peak, and whether each condition held in every round."""

    work: Usage
    floor: Usage
    conditions: dict[str, bool]

    @property
    def ratio(self) -> float:
        return self.work.seconds / self.floor.seconds


def run(work: Work) -> Usage:
    """One round: the sum of the commands' times, and the highest of their peaks."""
    work.before()
    usages = []
    for command in work.commands:
        stopwatch = [sys.executable, "-S", Path(__file__).with_name("stopwatch.py")]
        done = subprocess.run([*stopwatch, *command], capture_output=True, text=True, cwd=CHECKOUT)
        if done.returncode:
            raise Failed(f"{' '.join(map(str, command))}\n{done.stderr[-3000:]}")
        usages.append([float(figure) for figure in done.stdout.split()])
    seconds, cpu_seconds, peaks = zip(*usages, strict=True)
    return Usage(sum(seconds), sum(cpu_seconds), max(peaks))


def warm_up() -> None:
    """Has Python compile the libraries and keep the bytecode, as an installation does."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    run(python("-c", "import dagster; from firmcap.pipeline.core.steps import steps; steps()"))


def measure(trial: Trial, rounds: int) -> Result:
    floors, works, held = [], [], dict.fromkeys(trial.conditions, True)
    for _ in range(rounds):
        floors.append(run(trial.floor))
        works.append(run(trial.work))
        held = {text: held[text] and holds() for text, holds in trial.conditions.items()}
    return Result(_typical(works), _typical(floors), held)


def _typical(rounds: list[Usage]) -> Usage:
    return Usage(
        median(usage.seconds for usage in rounds),
        median(usage.cpu_seconds for usage in rounds),
        max(usage.peak_bytes for usage in rounds),
    )
