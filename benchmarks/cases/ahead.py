"""Looking ahead from the real project's built list."""

from benchmarks.bench import Bench
from benchmarks.case import Trial, Work, case, cold_build, copy_floor, firmcap
from benchmarks.cases.builds import NQC
from benchmarks.measure import run

# The fleet's largest unit, so that a past outage moves the tight hours.
PLANT = "DIABLO_7_UNIT 1"


@case("`firmcap what-if` on the real project: two past weeks of its largest unit", ratio=3)
def what_if_past(bench: Bench) -> Trial:
    return _ask(bench, "what-if", "--outage", f"{PLANT},2024-08-01,2024-08-15")


@case("The same a year later, in the future", ratio=1)
def what_if_future(bench: Bench) -> Trial:
    return _ask(bench, "what-if", "--outage", f"{PLANT},2025-08-01,2025-08-15")


@case("`firmcap backtest` on the real project: fit on January to July, test on the rest", ratio=4)
def backtest(bench: Bench) -> Trial:
    return _ask(bench, "backtest", "--fit", "2024-01-01..2024-07-31", "--test", "2024-08-01..2024-12-31")


def _ask(bench: Bench, *arguments: str) -> Trial:
    work = bench.scratch / "work"
    run(cold_build(bench.real(), work, NQC))
    stored = set(work.rglob("*.*"))
    return Trial(
        Work([firmcap(*arguments, "--year", "2026", "--project", bench.real(), "--work", work)]),
        copy_floor(bench.real(), bench.scratch),
        {"nothing is stored": lambda: set(work.rglob("*.*")) == stored},
    )
