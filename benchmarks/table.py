"""The results as a Markdown table."""

from benchmarks.case import Case
from benchmarks.measure import Result

COLUMNS = ("Case", "Work", "Time", "CPU", "Floor", "Ratio", "Peak memory", "Target", "Met")
GIB = 2**30


def header() -> str:
    return _line(*COLUMNS) + "\n" + _line(*("---" for _ in COLUMNS))


def targets(case: Case, result: Result) -> dict[str, bool]:
    """Each of the case's targets, with whether it is met."""
    met = {}
    if case.ratio:
        met[f"≤ {case.ratio:g}×"] = result.ratio <= case.ratio
    if case.gib:
        met[f"≤ {case.gib:g} GiB"] = result.work.peak_bytes <= case.gib * GIB
    return met | result.conditions


def row(case: Case, result: Result) -> str:
    met = targets(case, result)
    missed = [target for target in met if not met[target]]
    return _line(
        f"`{case.name}`",
        case.title,
        f"{result.work.seconds:.2f} s",
        f"{result.work.cpu_seconds:.2f} s",
        f"{result.floor.seconds:.2f} s ({case.floor})",
        f"{result.ratio:.1f}×",
        f"{result.work.peak_bytes / GIB:.2f} GiB",
        ", ".join(met) or "none",
        f"**no** ({', '.join(missed)})" if missed else "yes" if met else "",
    )


def row_without_figures(case: Case, why: str) -> str:
    return _line(f"`{case.name}`", case.title, *("" for _ in COLUMNS[3:]), why)


def _line(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"
