"""A backtest from its arguments to its scores."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout, check_year
from firmcap.pipeline.results.backtest import scores, windows
from firmcap.pipeline.results.backtest.forecasts import forecast
from firmcap.pipeline.results.backtest.text import as_text
from firmcap.pipeline.results.compare.scenarios import scenarios
from firmcap.pipeline.results.destinations import check_destination
from firmcap.pipeline.results.labels import caveats_of, label_names
from firmcap.pipeline.results.scenario import Scenario, built_settings, with_settings

# Whatever the project counts by, the hours that a forecast is held against are the cushion's.
_BY_CUSHION = ("ucap.enabled=true", 'ucap.method="wsaaf"', 'ucap.hours="cushion"')


@dataclass(frozen=True, repr=False)
class Backtest:
    """`scores` has a row for each predictor, `fuels` the same by fuel, and `resources` each forecast and its actual.

    Printing it gives the text of `firmcap backtest`.
    """

    year: int
    labels: list[str]
    caveats: list[str]
    scope: str
    finding: str
    scores: pl.DataFrame
    fuels: pl.DataFrame
    resources: pl.DataFrame

    def __repr__(self) -> str:
        return as_text(self)


def backtest(
    layout: Layout,
    year: int,
    fit: windows.Written | None = None,
    test: windows.Written | None = None,
    rule_sets: Sequence[str] = (),
    settings: Sequence[str] = (),
    out: Path | None = None,
) -> Backtest:
    """Scores the predictors on two windows, or else on each assessment year. With `out` it writes a report there."""
    check_year(year)
    if (fit is None) != (test is None):
        raise FirmcapError("Give both a fit and a test window, or neither.")
    out = out and check_destination(layout, out)
    asked = None if fit is None or test is None else windows.parse_windows(fit, test)
    project, *others = scenarios(layout, year, rule_sets, settings, built_settings(layout, year))
    rules = with_settings(project.rules, *_BY_CUSHION)
    with Scenario(layout, year, rules) as scenario:
        spans = windows.clip_to_records(scenario, asked) if asked else windows.find_years(scenario)
        rows = forecast(scenario, spans, not asked, {other.name: other.rules for other in others})
    tests = rows["window"].n_unique()
    totals, fuels = scores.score(rows, tests, rules), scores.score_by_fuel(rows, tests, rules)
    rows = rows.with_columns(pl.col("window").replace_strict({n: str(span) for n, span in enumerate(spans)}))
    finding = scores.describe_verdicts(totals, rules["bootstrap.confidence"])
    scope = _describe_scope(spans, bool(asked), rows, tests)
    found = Backtest(year, label_names(rules.plain), caveats_of(rules.plain), scope, finding, totals, fuels, rows)
    if out:
        from firmcap.pipeline.results.backtest.report import write_report

        write_report(found, rules, out)
    return found


def _describe_scope(spans: Sequence[windows.Window], named: bool, rows: pl.DataFrame, tests: int) -> str:
    years = [str(span.last.year) for span in spans]
    when = (
        f"Fitted on {spans[0]}, and tested on the tight hours of {spans[1]}."
        if named
        else f"Each assessment year from {years[1]} to {years[-1]} is tested on those before it, back to {years[0]}, "
        "with the list's weights. MW are means over the years tested."
    )
    own = rows.filter(predictor=scores.BASELINE)
    return f"{when} Resources scored: {own['resource_id'].n_unique():,}, of {own['pmax_mw'].sum() / tests:,.0f} MW."
