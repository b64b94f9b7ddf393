"""Interval lengths: inferring them, and converting end stamps and units by them."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import identifier, scan
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.ingest.readers.chunk import Chunk
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile, series_columns, sql_in, sql_struct, unit_columns
from firmcap.pipeline.ingest.readers.problems import Problems, settings_snippet
from firmcap.pipeline.ingest.readers.spans import Series, Span, Spans
from firmcap.pipeline.ingest.readers.values.numbers import parse_numbers
from firmcap.schemas.table import Shape


@dataclass(frozen=True)
class Conversion:
    """What a source needs once its interval length is known: a shift of its stamps, or times hours**`power`."""

    ends: bool
    power: int
    # The length that the file gives its intervals, where the feed has no column for it.
    minutes: int | None
    is_inferred: bool


def find_conversion(chunk: Chunk, feed: Shape, problems: Problems) -> Conversion | None:
    unit = chunk.style.unit
    power = ("mwh" in feed.dtypes) - unit.endswith("h") if unit else 0
    if power and "interval_start" not in feed.dtypes:
        name = chunk.rows["source_file"][0]
        problems.add(f"{name}: firmcap.toml gives it the unit {unit}, but {feed.name} takes kW or MW.")
    ends = chunk.style.ends and "interval_start" in chunk.rows
    if not (ends or power):
        return None
    if "interval_minutes" not in chunk.rows or "interval_minutes" in feed.dtypes:
        return Conversion(ends, power, None, "interval_minutes" not in chunk.rows)
    minutes = parse_numbers(chunk.rows["interval_minutes"], unit="min").fill_null(0)
    fits = minutes.is_in([float(n) for n in range(1, 61) if 60 % n == 0]) & (minutes == minutes[0])
    chunk.refuse(problems, ~fits, "interval_minutes", "must divide an hour, and be the same on every row. Correct it.")
    return Conversion(ends, power, int(minutes[0]) if fits.all() else None, False)


def check_even_spacing(series: Series, span: Span, needed_now: bool, problems: Problems) -> None:
    """Refuses to infer an interval's length from a spacing that changes, or that no two rows show."""
    source, of = str(series[0]), f" of {series[1]}" if series[1:] else ""
    if span.steady > span.step:
        what = (
            f"many rows{of} are {span.steady} minutes apart, but others fit only intervals of {span.step}. "
            "Put each spacing in a file of its own, or add an interval_minutes column."
        )
    elif needed_now and span.closest != span.step:
        what = f"too few rows{of} follow each other to show an interval's length. Add an interval_minutes column."
    else:
        return
    lines = settings_snippet(source, f"values = {{ interval_minutes = {span.step} }}  # check this")
    problems.add(f"{source}: {what} If all have one length, add it to firmcap.toml:{lines}", "spacing")


def apply_conversions(
    context: StepContext, feed: Shape, draft: Path, conversions: dict[str, Conversion], spans: Spans
) -> Path:
    """Returns the draft with stamps that start their intervals, and values in the feed's unit."""
    series = ["source_file", *series_columns(feed)]
    rows = [
        (dict(zip(series, key, strict=True)), how.minutes or span.step, how.ends, how.power)
        for key, span in spans.found.items()
        if (how := conversions.get(str(key[0])))
    ]
    schema = {"series": pl.Struct(dict.fromkeys(series, pl.String)), "step": int, "ends": bool, "power": int}
    context.register("conversions", pl.DataFrame(rows, schema=schema, orient="row"))  # type: ignore[arg-type]
    own = "interval_minutes" if "interval_minutes" in feed.dtypes else "null"
    added = f"file_row_number as place, {sql_struct(series)} as series, {own} as own_minutes"
    context.alias("drafted", f"select *, {added} from {scan(draft)}")
    changed = {"interval_minutes": "minutes"} | {name: f"{name} * scale" for name in unit_columns(feed)}
    columns = ", ".join(f"{changed.get(name, identifier(name))} as {identifier(name)}" for name in feed.dtypes)
    result = context.store.draft()
    context.select("readers/converted_rows").select(columns).write_parquet(str(result))
    return result


def infer_lengths(parsed_files: Sequence[ParsedFile], problems: Problems) -> dict[str, dict[str, int]]:
    """Infers interval lengths in minutes, by source and resource, from the spacing of the rows.

    Scattered rows, as in a small correction, take the length from the resource's other files.
    """
    spans = [span for parsed in parsed_files for span in parsed.spans]
    inferred_length = {source for parsed in parsed_files for source in parsed.inferred_length}
    evident: dict[str, int] = {}
    for _, resource, _, _, step, closest in spans:
        if step == closest:
            evident[resource] = min(step, evident.get(resource, step))
    found: dict[str, dict[str, int]] = {}
    guessed: dict[str, list[str]] = {}
    for source, resource, _, _, step, closest in spans:
        if source in inferred_length:
            found.setdefault(source, {})[resource] = step if step == closest else min(step, evident.get(resource, step))
            if resource not in evident:
                guessed.setdefault(source, []).append(f"{resource}: {step} minutes")
    for source, guesses in guessed.items():
        text = "too few rows follow each other to show an interval's length. Add an interval_minutes column."
        problems.warn(source, text, f"taken for {some(guesses, most=3)}")
    return found


def length_sql(by_source: dict[str, dict[str, int]], select: dict[str, str]) -> str:
    """SQL for the inferred lengths of one object's sources. `select` has the columns that it names otherwise."""
    resource = select.get("resource_id", identifier("resource_id"))
    cases: dict[str, list[str]] = {}
    for source, minutes in by_source.items():
        *rare, usual = sorted(set(minutes.values()), key=lambda length: ([*minutes.values()].count(length), length))
        whens = [f"when {sql_in(resource, [r for r in minutes if minutes[r] == n])} then {n}" for n in rare]
        cases.setdefault(f"case {' '.join(whens)} else {usual} end" if whens else str(usual), []).append(source)
    *others, last = cases
    whens = [f"when {sql_in('source_file', cases[case])} then {case}" for case in others]
    inferred_length = f"case {' '.join(whens)} else {last} end" if whens else last
    given = select.get("interval_minutes", "interval_minutes")
    return f"({inferred_length})::bigint" if given.startswith("null::") else f"coalesce({given}, {inferred_length})"
