"""The same records under other rules: the lists, the positions and the margins, side by side."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from firmcap.pipeline.core.database import Sql, connect
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout, check_year
from firmcap.pipeline.results import lists
from firmcap.pipeline.results.compare.scenarios import Scenario, scenarios
from firmcap.pipeline.results.compare.sides import Side, count_side
from firmcap.pipeline.results.compare.text import as_text
from firmcap.pipeline.results.compare.totals import totals
from firmcap.pipeline.results.destinations import check_destination
from firmcap.pipeline.results.labels import caveats_of, label_names
from firmcap.pipeline.results.lists import Row

log = logging.getLogger("firmcap")


@dataclass(frozen=True, repr=False)
class Comparison:
    """Each scenario against the project's own rules: by month and fuel, and by month and resource.

    `positions` has a row for each scenario, month, party and test, and `margins` one for each scenario and month.
    `rules` are those that differ, and `warnings` holds each scenario's own. Printing it gives the command's text.
    """

    year: int
    labels: list[str]
    fuels: pl.DataFrame
    resources: pl.DataFrame
    warnings: dict[str, list[str]]
    positions: pl.DataFrame
    margins: pl.DataFrame
    rules: list[Row]
    caveats: list[str]

    def __repr__(self) -> str:
        return as_text(self)


def compare(
    layout: Layout,
    year: int,
    rule_sets: Sequence[str] = (),
    settings: Sequence[str] = (),
    common: Sequence[str] = (),
    month: int | str | None = None,
    out: Path | None = None,
) -> Comparison:
    """Counts under the project's rules, under each rule set, and with each setting. `out` takes a report."""
    month = lists.parse_month(month)
    check_year(year)
    if not rule_sets and not settings:
        raise FirmcapError("There is nothing to compare with. Name a rule set or a setting.")
    folder = out and check_destination(layout, out)
    project, *others = every = scenarios(layout, year, rule_sets, settings, common)
    own = count_side(layout, year, project, month)
    pairs, rules, notes, sources = [], [], {project.name: own.warnings}, own.sources
    for scenario in others:
        side = count_side(layout, year, scenario, month)
        notes[scenario.name] = scenario.notes + [text for text in side.warnings if text not in own.warnings]
        pairs.append([rows.select(pl.lit(scenario.name).alias("scenario"), pl.all()) for rows in _pair(own, side)])
        rules += _differing_rules(project, scenario, own.rules_used | side.rules_used)
        sources = sources | side.sources
    for name, texts in notes.items():
        for text in texts:
            log.warning("Warning (%s): %s", name, text)
    resources, positions, margins = (pl.concat(frames) for frames in zip(*pairs, strict=True))
    labels, caveats = (find(*(side.rules.plain for side in every)) for find in (label_names, caveats_of))
    found = Comparison(year, labels, totals(resources, "fuel"), resources, notes, positions, margins, rules, caveats)
    if folder:
        from firmcap.pipeline.results.compare.report import write_report

        write_report(found, every, common, sources, folder)
    return found


def _pair(own: Side, other: Side) -> list[pl.DataFrame]:
    """The resources, positions and margins of both sides. The project's columns start with `project_`."""

    def join(ours: pl.DataFrame, theirs: pl.DataFrame, keys: list[str], *values: str) -> pl.DataFrame:
        ours = ours.select(*keys, pl.col(values).name.prefix("project_"))
        paired = ours.join(theirs.select(*keys, *values), on=keys, how="full", coalesce=True, nulls_equal=True)
        return paired.sort(keys).select(*keys, *(f"{side}{name}" for name in values for side in ("project_", "")))

    def change(name: str) -> pl.Expr:
        return pl.col(name) - pl.col(f"project_{name}")

    keys = ["month", "resource_id"]
    resources = (
        join(own.terms, other.terms, keys, "fuel", "method", "nqc_mw")
        .with_columns(fuel=pl.coalesce("fuel", "project_fuel"), change_mw=change("nqc_mw"))
        .drop("project_fuel")
        .join(_find_causes(own, other), on=keys, how="left", maintain_order="left")
    )
    positions = join(own.positions, other.positions, ["month", "lse", "level", "test", "local_area"], "position_mw")
    margins = join(own.margins, other.margins, ["month"], "reserve_margin", "equivalent_margin")
    return [resources, positions.with_columns(change_mw=change("position_mw")), margins]


def _find_causes(own: Side, other: Side) -> pl.DataFrame:
    with connect() as db:
        sql = Sql(db, lambda _: None)
        sql.register("terms_before", own.terms)
        sql.register("terms_after", other.terms)
        sql.define("diff/list_changes")
        causes: pl.DataFrame = sql.select("compare/causes").pl()
    return causes


def _differing_rules(project: Scenario, other: Scenario, used: set[str]) -> list[Row]:
    """Of the rules that either side read."""
    ours, theirs = project.rules, other.rules
    return [
        {
            "scenario": other.name,
            "rule": key,
            "project_value": ours.as_json(key),
            "value": theirs.as_json(key),
            "project_citation": ours.citations.get(key),
            "citation": theirs.citations.get(key),
        }
        for key in sorted(ours.citations | theirs.citations)
        if (key in used or key.partition(".")[0] in used) and ours.as_json(key) != theirs.as_json(key)
    ]
