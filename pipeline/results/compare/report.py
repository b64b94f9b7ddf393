"""A comparison that can be filed: a report, and a workbook with every row."""

import logging
from calendar import month_name
from collections.abc import Iterator, Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

import polars as pl

from firmcap.pipeline.core.rules.written import as_toml
from firmcap.pipeline.results.compare import text
from firmcap.pipeline.results.compare.scenarios import Scenario
from firmcap.pipeline.results.compare.totals import (
    MOVES,
    as_printed,
    largest_changes,
    least_positions,
    month_by_fuel,
    totals,
)
from firmcap.pipeline.results.destinations import drafting
from firmcap.pipeline.results.outputs.blocks import BLUE, MONTHS, ORANGE, Block, Bullets, Chart, Col, Grid, Note, Text
from firmcap.pipeline.results.outputs.page import write_page
from firmcap.pipeline.results.outputs.registry import CHECK_FIRST
from firmcap.pipeline.results.outputs.workbook import write_sheets
from firmcap.pipeline.results.positions import TESTS
from firmcap.pipeline.results.report.axes import MONTH, amount, bars
from firmcap.pipeline.results.report.position.tables import MONTH_NAME
from firmcap.pipeline.results.wording import mw

if TYPE_CHECKING:
    from firmcap.pipeline.results.compare.comparison import Comparison

log = logging.getLogger("firmcap")
_TITLE, _WORKBOOK = "NQC under other rules", "comparison.xlsx"
_MOST = 10
_SCENARIO, _MONTH, _FUEL = Col("scenario", "Scenario"), Col("month", "Month"), Col("fuel", "Fuel")
_CHANGE = Col("change_mw", "Change, MW", "+,.2f")
_NQC = [_CHANGE, Col("project_nqc_mw", "Project, MW", ",.2f"), Col("nqc_mw", "Scenario, MW", ",.2f")]
_SUMS = [*_NQC, *(Col(name, name.title(), ",d", minor=True) for name in ("winners", "losers", "empty"))]
_RESOURCES = [Col("resource_id", "Resource"), *_NQC, Col("cause", "Main cause"), _FUEL]
_RESOURCES += [Col("project_method", "Project's method", minor=True), Col("method", "Scenario's method", minor=True)]
_POSITIONS = [Col("lse", "Party"), Col("test", "Test"), _MONTH, _CHANGE]
_POSITIONS += [Col("project_position_mw", "Project, MW", "+,.2f"), Col("position_mw", "Scenario, MW", "+,.2f")]
_POSITIONS += [Col("local_area", "Local area")]
_MARGINS = [
    _MONTH,
    Col("project_equivalent_margin", "Project's equivalent", ".2%"),
    Col("equivalent_margin", "Scenario's equivalent", ".2%"),
    Col("project_reserve_margin", "Project's margin", ".2%"),
    Col("reserve_margin", "Scenario's margin", ".2%"),
]
_SUMMED = "NQC. A change is that of the rounded figures. A resource that is empty on either side is in neither sum."
_CAUSE = (
    "The main cause is the largest part of the change. Method is another way of counting the resource, and "
    "availability another factor under the same method."
)
_NAMES_LSES = "This comparison gives each LSE's position by name. See that they may be disclosed before you file it."
_SHORT = "A negative position is a shortfall. A side without a figure does not run that test."
_EQUIVALENT = "Equivalent margin = (1 + reserve margin) × NQC / DQC − 1, over the whole list."
# The edges of the spread's classes, in percent of the project's NQC.
_EDGES = (2, 5, 10, 25)
_SIZES = ("under 2%", "2 to 5%", "5 to 10%", "10 to 25%", "25% or more")


def write_report(
    found: "Comparison", sides: Sequence[Scenario], common: Sequence[str], sources: Mapping[str, str], folder: Path
) -> None:
    """Writes `report.html` and `comparison.xlsx` into the folder."""
    about = [(side.name, f"Its rules come from {', then '.join(side.rules.chain)}.") for side in sides]
    about += [*(("On every side", setting) for setting in common), ("Counted by", f"firmcap {version('firmcap')}")]
    hashes = pl.DataFrame(sorted(sources.items()), dict.fromkeys(("File", "SHA-256"), pl.String), orient="row")
    files = Grid("Input files", hashes, folded=True)
    origins = [Text(f"{name}: {words}") for name, words in about]
    warnings = {name: [Bullets(f"Warnings: {name}", texts)] * bool(texts) for name, texts in found.warnings.items()}
    shared = warnings.pop(sides[0].name)
    first: list[Block] = [*origins, *(block for blocks in warnings.values() for block in blocks)]
    first += [Note("The project's own warnings are in the last section, and may hold for every side.")] * bool(shared)
    first += [Note(_NAMES_LSES)] * (names_lses := "lse" in found.positions["level"])
    sections: dict[str, list[Block]] = {CHECK_FIRST: first}
    for place, side in enumerate(sides[1:], 1):
        sections[f"{place}. {side.name}" if len(sides) > 2 else side.name] = list(_describe(found, side.name))
    sections["Warnings and inputs"] = [*shared, files]
    about += [(f"Warning ({name})", words) for name, texts in found.warnings.items() for words in texts]
    rules = [side.rules.plain for side in sides]
    with drafting(folder) as aside:
        write_page(aside / "report.html", _TITLE, found.year, sections, rules, [_WORKBOOK])
        write_sheets(aside / _WORKBOOK, f"{_TITLE}, {found.year}", [*_sheets(found), files], rules, about)
    if names_lses:
        log.warning("Warning: %s", _NAMES_LSES)


def _describe(found: "Comparison", name: str) -> Iterator[Block]:
    """One scenario against the project."""
    resources = found.resources.filter(scenario=name)
    if resources.height:
        month = text.month_of(resources)
        yield from _describe_list(name, resources, month)
        yield Text(text.describe_margins(found.margins.filter(scenario=name), month), lead=True)
        yield Grid("Reserve margins", _worded(found.margins.filter(scenario=name)), _MARGINS, _EQUIVALENT, folded=True)
    else:
        yield Text("No resource is in service.", lead=True)
    if (positions := found.positions.filter(scenario=name)).height:
        yield from (Text(words, lead=True) for words in text.describe_positions(positions))
        caption = f"Each in the month in which the scenario leaves it least. {_SHORT} The workbook has every month."
        yield Grid(f"Positions under {name}", _worded(least_positions(positions)), _POSITIONS, caption)
    else:
        yield Text("There are no positions to compare.")
    rules = _rules(found).filter(Scenario=name).drop("Scenario")
    yield Grid(f"Rules that differ under {name}", rules, caption="Of the rules that either side read.")


def _describe_list(name: str, resources: pl.DataFrame, month: int) -> Iterator[Block]:
    when, by_month, rows = month_name[month], totals(resources), resources.filter(month=month)
    by_fuel = month_by_fuel(resources, month)
    after, before = by_fuel.select("nqc_mw", "project_nqc_mw").row(-1)
    whole = f" Its NQC in {when} is {mw(after)} MW, against the project's {mw(before)} MW." * (after is not None)
    yield Text(text.describe_winners(name, resources, month) + whole, lead=True)
    yield from map(Note, text.describe_empty(resources))
    if resources.filter(MOVES).height:
        spec = bars(MONTH, amount("change_mw", "MW"))
        yield Chart("Change of the whole list", by_month, spec, "The scenario's NQC less the project's.")
    if rows.filter(MOVES).height:
        size = {"field": "size", "sort": list(_SIZES), "title": "Change, as a share of the project's NQC"}
        side = {"field": "side", "sort": ["losers", "winners"]}
        colour = side | {"title": None, "scale": {"domain": ["losers", "winners"], "range": [ORANGE, BLUE]}}
        counts = amount("resources", "Resources") | {"axis": {"tickMinStep": 1, "format": "d"}}
        spec = bars(size | {"scale": {"domain": list(_SIZES)}}, counts, xOffset=side, color=colour)
        yield Chart(f"Winners and losers in {when}", _spread(rows), spec, "Resources that do not change are left out.")
    yield Grid(f"{when} by fuel under {name}", _worded(by_fuel), [_FUEL, *_SUMS], _SUMMED, total=True)
    yield Grid(f"The whole list by month under {name}", _worded(by_month), [_MONTH, *_SUMS], folded=True)
    changes = _worded(totals(resources, "fuel")).pivot("month", index="fuel", values="change_mw").sort("fuel")
    columns = [_FUEL, *(Col(label, label, "+,.0f") for label in MONTHS if label in changes.columns)]
    yield Grid(f"Change by fuel and month under {name}, MW", changes, columns, folded=True)
    if (largest := largest_changes(rows, _MOST)).height:
        yield Grid(f"Largest winners and losers in {when} under {name}", _worded(largest), _RESOURCES, _CAUSE)


def _spread(resources: pl.DataFrame) -> pl.DataFrame:
    """The winners and losers by the size of their change. One that rises from 0 is in the last class."""
    percent = (100 * pl.col("change_mw") / pl.col("project_nqc_mw")).abs().round(6)
    classed = resources.filter(MOVES).with_columns(
        side=pl.when(pl.col("change_mw") > 0).then(pl.lit("winners")).otherwise(pl.lit("losers")),
        place=pl.sum_horizontal(percent >= edge for edge in _EDGES),
    )
    keys = ("scenario", "month", "side", "place")
    counted = classed.group_by(keys).agg(pl.col("change_mw").sort().sum(), resources=pl.len()).sort(keys)
    return counted.with_columns(size=pl.col("place").replace_strict(dict(enumerate(_SIZES)), return_dtype=pl.String))


def _sheets(found: "Comparison") -> Iterator[Grid]:
    spread = [Col("side", "Side"), Col("size", "Change"), Col("resources", "Resources"), _CHANGE]
    for title, rows, columns, caption in (
        ("By month", totals(found.resources), [_MONTH, *_SUMS], _SUMMED),
        ("By fuel and month", found.fuels, [_MONTH, _FUEL, *_SUMS], ""),
        ("Spread", _spread(found.resources), [_MONTH, *spread], "The change is a share of the project's NQC."),
        ("Resources", found.resources, [_MONTH, *_RESOURCES], _CAUSE),
        ("Positions", found.positions, _POSITIONS, _SHORT),
        ("Margins", found.margins, _MARGINS, _EQUIVALENT),
    ):
        if rows.height:
            yield Grid(title, _worded(rows), [_SCENARIO, *columns], caption)
    yield Grid("Rules that differ", _rules(found))


def _rules(found: "Comparison") -> pl.DataFrame:
    columns = ("Scenario", "Rule", "Project's value", "Scenario's value", "Project's source", "Scenario's source")
    rows = [
        (scenario, rule, *("not set" if value is None else as_toml(value) for value in (ours, theirs)), *sources)
        for scenario, rule, ours, theirs, *sources in map(dict.values, found.rules)
    ]
    return pl.DataFrame(rows, dict.fromkeys(columns, pl.String), orient="row")


def _worded(rows: pl.DataFrame) -> pl.DataFrame:
    """Months, tests and codes as a reader would write them, and changes as the terminal prints them."""
    rows = as_printed(rows) if {"nqc_mw", "position_mw"} & {*rows.columns} else rows
    words = {"test": pl.col("test").replace(TESTS), "cause": pl.col("cause").replace({"qc": "QC"})}
    words |= {name: pl.col(name).str.replace_all("_", " ") for name in ("fuel", "method", "project_method")}
    return rows.with_columns(MONTH_NAME, *(word for name, word in words.items() if name in rows.columns))
