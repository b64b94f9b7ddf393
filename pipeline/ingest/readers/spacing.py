"""What depends on the length of an interval: stamps that end one, units of power and energy, and the length."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import identifier, scan
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers.findings import Findings, lines_to_add
from firmcap.pipeline.ingest.readers.numbers import numbers
from firmcap.pipeline.ingest.readers.piece import Piece, among, series_columns
from firmcap.pipeline.ingest.readers.reading import Batch
from firmcap.pipeline.ingest.readers.spans import Series, Span, Spans
from firmcap.schemas.table import Shape


@dataclass(frozen=True)
class Conversion:
    """A table's stamps end their intervals, or its values are to be multiplied by hours to some `power`."""

    ends: bool
    power: int
    # The length that the file gives its intervals, where the feed has no column for it.
    minutes: int | None
    by_spacing: bool


def measured(feed: Shape) -> list[str]:
    """The columns that a unit applies to."""
    return [name for name in feed.dtypes if name == "mwh" or name.endswith("_mw")]


def conversion(batch: Batch, feed: Shape, findings: Findings) -> Conversion | None:
    unit = batch.style.unit
    power = ("mwh" in feed.dtypes) - unit.endswith("h") if unit else 0
    if power and "interval_start" not in feed.dtypes:
        name = batch.rows["source_file"][0]
        findings.problem(f"{name}: firmcap.toml gives it the unit {unit}, but {feed.name} takes kW or MW.")
    ends = batch.style.ends and "interval_start" in batch.rows
    if not (ends or power):
        return None
    if "interval_minutes" not in batch.rows or "interval_minutes" in feed.dtypes:
        return Conversion(ends, power, None, "interval_minutes" not in batch.rows)
    minutes = numbers(batch.rows["interval_minutes"]).fill_null(0)
    fits = minutes.is_in([float(n) for n in range(1, 61) if 60 % n == 0]) & (minutes == minutes[0])
    batch.refuse(findings, ~fits, "interval_minutes", "must divide an hour, and be the same on every row. Correct it.")
    return Conversion(ends, power, int(minutes[0]) if fits.all() else None, False)


def check_even(series: Series, span: Span, needed_now: bool, findings: Findings) -> None:
    """Refuses to take an interval's length from a spacing that changes, or that no two rows show."""
    table, of = str(series[0]), f" of {series[1]}" if series[1:] else ""
    if span.steady > span.step:
        what = (
            f"many rows{of} are {span.steady} minutes apart, but others fit only intervals of {span.step}. "
            "Put each spacing in a file of its own, or add an interval_minutes column."
        )
    elif needed_now and span.closest != span.step:
        what = f"too few rows{of} follow each other to show an interval's length. Add an interval_minutes column."
    else:
        return
    lines = lines_to_add(table, f"values = {{ interval_minutes = {span.step} }}  # check this")
    findings.problem(f"{table}: {what} If all have one length, add it to firmcap.toml:{lines}", "spacing")


def converted(context: StepContext, feed: Shape, draft: Path, conversions: dict[str, Conversion], spans: Spans) -> Path:
    """The draft with stamps that start their intervals, and values in the feed's unit."""
    series = ["source_file", *series_columns(feed)]
    how = [
        (*key, conversions[key[0]].minutes or span.step, conversions[key[0]].ends, conversions[key[0]].power)
        for key, span in spans.found.items()
        if key[0] in conversions
    ]
    schema = {**dict.fromkeys(series, pl.String), "step": pl.Int64, "ends": pl.Boolean, "power": pl.Int64}
    context.register("conversions", pl.DataFrame(how, schema=schema, orient="row"))
    minutes = "coalesce(interval_minutes, step)" if "interval_minutes" in feed.dtypes else "step"
    changed = [
        f"make_timestamptz(epoch_us(interval_start) - if(ends, {minutes} * 60000000, 0)) as interval_start",
        *(f"{name} * coalesce(pow({minutes} / 60, power), 1) as {name}" for name in measured(feed)),
        *([f"{minutes} as interval_minutes"] if "interval_minutes" in feed.dtypes else []),
    ]
    same = " and ".join(f"r.{name} is not distinct from c.{name}" for name in series)
    result = context.store.draft()
    context.sql(
        f"select r.* replace ({', '.join(changed)}) from {scan(draft)} r left join conversions c on {same} "
        "order by r.file_row_number"
    ).write_parquet(str(result))
    return result


def lengths(pieces: Sequence[Piece], findings: Findings) -> dict[str, dict[str, int]]:
    """The minutes of an interval, by table and resource, where they are left to the spacing.

    Rows of which no two are neighbours, as in a small correction, follow the resource's other files.
    """
    spans = [span for piece in pieces for span in piece.spans]
    spaced = {table for piece in pieces for table in piece.spaced}
    shown: dict[str, int] = {}
    for _, resource, _, _, step, closest in spans:
        if step == closest:
            shown[resource] = min(step, shown.get(resource, step))
    found: dict[str, dict[str, int]] = {}
    guessed: dict[str, list[str]] = {}
    for table, resource, _, _, step, closest in spans:
        if table in spaced:
            found.setdefault(table, {})[resource] = step if step == closest else min(step, shown.get(resource, step))
            if resource not in shown:
                guessed.setdefault(table, []).append(f"{resource}: {step} minutes")
    for table, guesses in guessed.items():
        text = "too few rows follow each other to show an interval's length. Add an interval_minutes column."
        findings.note(table, f"{text}\ttaken for {some(guesses, most=3)}")
    return found


def length_sql(by_table: dict[str, dict[str, int]], select: dict[str, str]) -> str:
    """SQL for the `lengths` of one object's tables. `select` gives the columns that it names otherwise."""
    resource = select.get("resource_id", identifier("resource_id"))
    cases: dict[str, list[str]] = {}
    for table, minutes in by_table.items():
        *rare, usual = sorted(set(minutes.values()), key=lambda length: ([*minutes.values()].count(length), length))
        whens = [f"when {among(resource, [r for r in minutes if minutes[r] == n])} then {n}" for n in rare]
        cases.setdefault(f"case {' '.join(whens)} else {usual} end" if whens else str(usual), []).append(table)
    *others, last = cases
    whens = [f"when {among('source_file', cases[case])} then {case}" for case in others]
    spaced = f"case {' '.join(whens)} else {last} end" if whens else last
    given = select.get("interval_minutes", "interval_minutes")
    return f"({spaced})::bigint" if given.startswith("null::") else f"coalesce({given}, {spaced})"
