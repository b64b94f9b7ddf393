"""The same records under other rules. What it computes is kept for reuse, and never becomes a current table."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.graph import with_inputs
from firmcap.pipeline.core.layout import Layout, check_year
from firmcap.pipeline.core.store.built import StoredTables
from firmcap.pipeline.results import lists
from firmcap.pipeline.results.compare.scenarios import Scenario, scenarios
from firmcap.pipeline.results.compare.text import as_text
from firmcap.pipeline.results.compare.totals import totals

log = logging.getLogger("firmcap")


@dataclass(frozen=True, repr=False)
class Comparison:
    """Each scenario against the project's own rules: by month and fuel, and by month and resource.

    `warnings` holds each scenario's own warnings. Printing it gives the text of `firmcap compare`.
    """

    year: int
    labels: list[str]
    fuels: pl.DataFrame
    resources: pl.DataFrame
    warnings: dict[str, list[str]]

    def __repr__(self) -> str:
        return as_text(self)


def compare(
    layout: Layout,
    year: int,
    rule_sets: Sequence[str] = (),
    settings: Sequence[str] = (),
    common: Sequence[str] = (),
    month: int | str | None = None,
) -> Comparison:
    """Counts the list under the project's rules, under each rule set, and with each setting."""
    month = lists.parse_month(month)
    check_year(year)
    if not rule_sets and not settings:
        raise FirmcapError("There is nothing to compare with. Name a rule set or a setting.")
    project, *others = sides = scenarios(layout, year, rule_sets, settings, common)
    own, own_warnings = _counted(layout, year, project, month)
    own = own.select("month", "resource_id", project_method="method", project_nqc_mw="nqc_mw")
    pairs, notes = [], {project.name: own_warnings}
    for scenario in others:
        listed, warnings = _counted(layout, year, scenario, month)
        notes[scenario.name] = scenario.notes + [text for text in warnings if text not in own_warnings]
        paired = own.join(listed, on=["month", "resource_id"], how="full", coalesce=True).sort("month", "resource_id")
        pairs.append(
            paired.select(
                pl.lit(scenario.name).alias("scenario"),
                *("month", "resource_id", "fuel", "project_method", "method", "project_nqc_mw", "nqc_mw"),
                change_mw=pl.col("nqc_mw") - pl.col("project_nqc_mw"),
            )
        )
    for name, texts in notes.items():
        for text in texts:
            log.warning("Warning (%s): %s", name, text)
    resources = pl.concat(pairs)
    labels = lists.labels(*(side.rules.plain for side in sides))
    return Comparison(year, labels, totals(resources, "fuel"), resources, notes)


def _counted(layout: Layout, year: int, scenario: Scenario, month: int | None) -> tuple[pl.DataFrame, list[str]]:
    """A scenario's list and its warnings. The build commits nothing."""
    with Build(layout, year, scenario.rules) as build:
        try:
            record = build.get("nqc_list", year)
        except FirmcapError as error:
            raise FirmcapError(f"The list cannot be counted under the rules of {scenario.name!r}. {error}") from None
        warnings = [text for under in with_inputs(build, [record]).values() for text in under.warnings]
        tables = StoredTables(build.store, {record.slot: record.id})
        with tables.db:
            listed = tables.table("nqc_list").select("month", "resource_id", "fuel", "method", "nqc_mw")
    return listed.filter(month=month) if month else listed, list(dict.fromkeys(warnings))
