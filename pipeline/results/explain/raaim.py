"""One resource's month under RAAIM, from the charge down to the hours, bids and outages."""

from calendar import month_name
from typing import Any

from firmcap.pipeline.core.database import literal
from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.records import no_rows
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.methods.raaim.hours import define_met_hours
from firmcap.pipeline.results import lists
from firmcap.pipeline.results.explain.case import cited_rules
from firmcap.pipeline.results.explain.raaim_text import as_text
from firmcap.pipeline.results.labels import caveats_of, label_names
from firmcap.pipeline.results.lists import rows
from firmcap.pipeline.results.notices import notices
from firmcap.schemas.outages import OutageSegments
from firmcap.schemas.table import shape

_RULES = ("raaim.", "aah.windows", "flex.must_offer_windows")


class RaaimExplanation(dict[str, Any]):
    """The JSON of `firmcap explain --product raaim`. Printing it gives the text."""

    def __str__(self) -> str:
        return as_text(self)


def explain_raaim(layout: Layout, resource: str, year: int | str, month: int | str | None = None) -> RaaimExplanation:
    """Explains one settled month: by default the one with the resource's largest charge."""
    (year, version), month = lists.parse_name(year), lists.parse_month(month)
    if version is not None:
        raise FirmcapError("Only NQC lists have published versions. For RAAIM, give the year alone.")
    built = StoredBuild.of(Store(layout.store), "raaim", year)
    with built.db:
        if "raaim_pools" not in built.records:
            raise FirmcapError(f"An earlier release settled {year}. Run `firmcap build --year {year} --only raaim`.")
        resource = _find_resource(built, resource)
        _narrow(built, resource)
        month = _choose_month(built, resource, month)
        define_met_hours(built, built.rule, year)
        built.define("explain/raaim/outages", "own_outages", year=year, month=month)
        [settled] = rows(built.sql("from raaim_settlements where month = $month"))
        [(is_exempt,)] = built.sql("select bool_or(is_exempt) from owed where month(trade_date) = $month").fetchall()
        times = 'pacific_time(start) as start, pacific_time("end") as "end"'
        return RaaimExplanation(
            settled,
            product="raaim",
            build=built.snapshot.id,
            labels=label_names(built.snapshot.rules),
            caveats=caveats_of(built.snapshot.rules),
            exempt=is_exempt,
            charges=rows(built.select("explain/raaim/charges")),
            products=rows(
                built.sql("select * exclude (year, month, resource_id) from raaim_products where month = $month")
            ),
            hours=rows(built.select("explain/raaim/hours")),
            outages=rows(built.sql(f"select * replace ({times}) from own_outages order by start, outage_id")),
            outages_read=built.records["raaim_outages"][0].skipped is None,
            showings=rows(built.select("explain/raaim/showings")),
            rules=cited_rules(built, (key for key in built.rules_used if key.startswith(_RULES))),
            notices=notices(layout, year, built),
        )


def _find_resource(built: StoredBuild, typed: str) -> str:
    """The settled resource's ID. It may be typed in another case, if that leaves no doubt."""
    known = [name for (name,) in built.sql("select distinct resource_id from raaim_days order by all").fetchall()]
    same = lists.matching_names(typed, known)
    if len(same) != 1:
        theirs = built.select("explain/raaim/coordinated", name=typed.strip()).fetchall()
        if theirs:
            raise FirmcapError(
                f"{typed!r} is a scheduling coordinator. Name one of its resources, the most charged first: "
                f"{some([name for (name,) in theirs])}. The report for {built.year} has each coordinator's total."
            )
        raise FirmcapError(
            f"RAAIM settles no resource {typed!r} in {built.year}: it must be in service and shown on a day that the "
            f"bids cover.{suggestion(typed.strip(), known, most=3)}"
        )
    return same[0]


def _narrow(built: StoredBuild, resource: str) -> None:
    """Leaves one resource in each table, so that the build's own SQL gives its hours at once."""
    for name, records in built.records.items():
        if any(column[0] == "resource_id" for column in records[0].columns):
            built.alias(name, f"from ({built.store.rows(records)}) where resource_id = {literal(resource)}")
    if "outage_segments" not in built.records:
        built.alias("outage_segments", no_rows({c.name: c.sql_type for c in shape(OutageSegments).columns}))


def _choose_month(built: StoredBuild, resource: str, month: int | None) -> int:
    costliest = built.sql("select month from raaim_settlements order by round(charge_usd, 2) desc, month")
    months: list[int] = [found for (found,) in costliest.fetchall()]
    if month and month not in months:
        raise FirmcapError(
            f"{resource} is shown on no day of {month_name[month]} {built.year} that the bids cover. "
            f"It is settled in the months {some(sorted(months), 12)}."
        )
    return month or months[0]
