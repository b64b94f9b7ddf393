"""The list three times: with the rest of its seasons wholly out, as in the last list, and wholly available."""

from calendar import month_name
from collections.abc import Iterator
from dataclasses import dataclass

import polars as pl

from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.layout import Layout, check_year
from firmcap.pipeline.methods.ucap.history import define_weighted_terms, without_wsaaf
from firmcap.pipeline.results import lists
from firmcap.pipeline.results.labels import caveats_of, label_names
from firmcap.pipeline.results.outlook import seasons
from firmcap.pipeline.results.outlook.text import as_text, describe_season
from firmcap.pipeline.results.scenario import Scenario, built_settings

# Each column's availability in the hours to come. None is the resource's last WSAAF.
_REST = {"low_mw": 0, "expected_mw": None, "high_mw": 1}


@dataclass(frozen=True, repr=False)
class Outlook:
    """`resources` has a row for each month and resource, and `seasons` one for each season that is not over.

    Printing it gives the text of `firmcap outlook`.
    """

    year: int
    labels: list[str]
    caveats: list[str]
    seasons: pl.DataFrame
    resources: pl.DataFrame
    notices: list[str]

    def __repr__(self) -> str:
        return as_text(self)


def outlook(layout: Layout, year: int, month: int | str | None = None) -> Outlook:
    """Counts the list for `year` on the records so far."""
    check_year(year)
    month = lists.parse_month(month)
    with Scenario.open(layout, year, built_settings(layout, year)) as scenario:
        if reason := without_wsaaf(scenario):
            raise FirmcapError(f"An outlook rests on the odds of a tight hour, and there are none: {reason}.")
        progress = seasons.find_open_seasons(scenario)
        if progress.is_empty():
            queries = dict.fromkeys(_REST, scenario.rows("nqc_list", year))
            notices = [f"Every season behind the list for {year} is over, so all three values are the list's."]
        else:
            last = seasons.find_last_list(scenario, progress["assessment_year"][0])
            hours, progress = seasons.lay_odds(scenario, progress, last)
            lack = seasons.lack_of_hours(scenario)
            if last.year is None and not progress["usable_hours"].sum():
                raise FirmcapError(lack or f"No hour behind the list for {year} is usable.")
            progress = seasons.assess_so_far(scenario, progress)
            queries = dict(_count_lists(scenario, progress, hours, last))
            notices = [*([f"Warning: {lack}"] if lack else []), *_describe_basis(progress, last)]
        # What the year's inputs lack, such as its ELCC factors, can move a value more than the seasons do.
        warnings = (text for record in scenario.records if record.year == year for text in record.warnings)
        notices += [f"Warning: {text}" for text in sorted(set(warnings))]
        rows = scenario.db.sql(queries["expected_mw"]).pl().select("month", "resource_id", "fuel", "method")
        for name, query in queries.items():
            values = scenario.db.sql(f"select month, resource_id, nqc_mw as {name} {query}").pl()
            rows = rows.join(values, on=["month", "resource_id"])
    rows = rows.select("month", "resource_id", *_REST, "fuel", "method").sort("month", "resource_id")
    labels, caveats = label_names(scenario.rules.plain), caveats_of(scenario.rules.plain)
    return Outlook(year, labels, caveats, progress, rows.filter(month=month) if month else rows, notices)


def _count_lists(
    scenario: Scenario, progress: pl.DataFrame, hours: str, last: seasons.LastList
) -> Iterator[tuple[str, str]]:
    """Each column's name, with a query for its list."""
    year, open_years = scenario.build_year, progress["assessment_year"].unique().to_list()
    so_far = scenario.store.rows(scenario.make("seasonal_availability"))
    pools = scenario.get("pool_terms", year)
    with scenario.context(scenario.inputs("pool_terms", year), year) as context:
        context.register("progress", progress)
        known = {"so_far": so_far, "terms_so_far": scenario.rows("pool_terms", year), "last_factors": last.factors}
        for name, query in {"open_hours": hours, **known}.items():
            context.alias(name, query)
        for column, rest in _REST.items():
            least = scenario.rule("ucap.min_observed_share")
            blended = scenario.keep(context.select("outlook/open_availability", rest=rest, min_share=least))
            for open_year in open_years:
                scenario.replace("seasonal_availability", open_year, f"{blended} where assessment_year = {open_year}")
            terms = known["terms_so_far"]
            if pools.rows:
                context.define("ucap/pools")
                context.define("ucap/pooled_resources")
                context.view("outlook/pool_seasons")
                wanted = "select distinct series, season from pooled_resources"
                define_weighted_terms(context, wanted, "from pool_seasons", "from pools")
                terms = scenario.keep(context.select("ucap/pool_terms", year=year))
            scenario.replace("pool_terms", year, terms)
            yield column, scenario.rows("nqc_list", year)


def _describe_basis(progress: pl.DataFrame, last: seasons.LastList) -> Iterator[str]:
    yield from map(describe_season, progress.iter_rows(named=True))
    bounds = "For the hours to come, low takes a resource as wholly out and high as wholly available."
    if last.year is None:
        yield (
            f"{bounds} No earlier list can be counted, so every hour has the same odds, and expected takes the "
            "season's factor so far, or 1 where there is none."
        )
    else:
        yield f"{bounds} Expected takes its WSAAF on the list for {last.year}, which also gives the odds."
        if months := sorted({month for own in progress["assumed_months"].to_list() for month in own}):
            names = some([month_name[month] for month in months], 12)
            yield f"That list rests on no hour of {names}. The odds there are those of the rest of the season."
    yield "QC and hydro's bids are taken from the records so far, and have no range."
