"""What a pack says of each product: the sections of its report, and the sheets of its workbook."""

from calendar import month_name
from collections.abc import Callable
from dataclasses import replace
from urllib.parse import urlencode

import polars as pl

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.methods.ucap.methods import PRECEDENCE
from firmcap.pipeline.results.outputs.blocks import Block, Col, Grid, Note, Text, in_words
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.pack.party import Party
from firmcap.pipeline.results.report.position import sections, tables, workbooks
from firmcap.pipeline.results.report.raaim import grids
from firmcap.pipeline.results.report.review.flags import flags
from firmcap.pipeline.results.report.ucap.explorer import list_explorer
from firmcap.pipeline.results.report.ucap.totals import by_fuel, lead_month
from firmcap.pipeline.results.report.ucap.workbook import list_sheet
from firmcap.pipeline.results.wording import count

Contents = tuple[dict[str, list[Block]], list[Grid]]
_RESOURCE, _MONTH = Col("resource_id", "Resource"), Col("month", "Month")
_OUTAGES_ON_PAGE = 30


def describe_position(party: Party, built: ReportContext) -> Contents:
    lse = party.names[0]
    made, sheets = sections.position_sections(built, lse), workbooks.position_sheets(built, lse)
    # A showing's file and line are the sender's own, and the file's name may be anyone's.
    for block in (*made["Showings that are cut"], *sheets):
        if isinstance(block, Grid):
            _drop_column(block, "source")
    if (showings := _showings(built, lse)).rows.height:
        made["Position"].append(showings)
        sheets.append(showings)
    return made, sheets


def _showings(built: ReportContext, lse: str) -> Grid:
    rows = built.select("pack/showings", lse=lse).pl().with_columns(tables.MONTH_NAME)
    columns = [_RESOURCE, replace(_MONTH, filter=True), Col("shown_mw", "Shown MW"), Col("counted_mw", "Counted MW")]
    columns += [Col("availability_factor", "NQC/DQC"), Col("product", "Product"), Col("local_area", "Local area")]
    caption = (
        "On the days that decide the tests. Unless it is cut, a system or local showing counts shown × NQC / DQC, "
        "and a flexible one in full."
    )
    return Grid("Showings", rows, [*columns, Col("first_day", "Showings of")], caption, folded=rows.height > 12)


def describe_list(party: Party, built: ReportContext) -> Contents:
    listed = built.table("nqc_list")
    if listed.is_empty():
        return {"NQC": [Text(f"No resource of this pack is on the list for {built.year}.")]}, []
    outages, totals = _outage_costs(built), by_fuel(built)
    more = " These are the costliest, and the workbook has them all." * (outages.rows.height > _OUTAGES_ON_PAGE)
    costliest = outages.rows[:_OUTAGES_ON_PAGE]
    links = [urlencode({"resource": name}) for name in costliest["resource_id"]]
    made: dict[str, list[Block]] = {
        "NQC": [*_describe_totals(party, built, listed), totals, *list_explorer(built)],
        "Flags": list(flags(built)),
        "Outages by cost": [
            Grid("The costliest first", costliest, outages.columns, outages.caption + more, links=links)
            if outages.rows.height
            else Text("No outage of these resources lowers a factor.")
        ],
    }
    flagged = built.table("list_flags").sort("resource_id", "month", "flag").with_columns(tables.MONTH_NAME)
    columns = [_RESOURCE, _MONTH, Col("flag", "Flag"), Col("at_stake_mw", "At stake, MW"), Col("detail", "Detail")]
    sheet = list_sheet(built)
    if party.column == "scheduling_coordinator":
        sheet.caption += " A month is also empty when the resource has another coordinator."
    return made, [sheet, totals, Grid("Flags", flagged, columns), outages]


def _describe_totals(party: Party, built: ReportContext, listed: pl.DataFrame) -> list[Block]:
    month = lead_month(built)
    rows = listed.filter(month=month)
    counted = rows.drop_nulls("nqc_mw")
    nqc, dqc = (number(float(counted[name].sum()), ",.2f") for name in ("nqc_mw", "dqc_mw"))
    blocks: list[Block] = []
    if counted.height:
        text = f"In {month_name[month]}, the NQC of {count(counted.height, 'resource')} is {nqc} MW"
        blocks.append(Text(f"{text}, from a DQC of {dqc} MW.", lead=True))
    if empty := rows.filter(pl.col("nqc_mw").is_null())["resource_id"].sort().to_list():
        blocks.append(Note(f"These have no NQC in {month_name[month]}, and their pages say why: {some(empty)}."))
    scope = {
        "lse": f"These are the resources that {party.title} shows in {built.year}. The MW are each whole resource's.",
        "scheduling_coordinator": f"A resource is here for the months in which {party.title} is its coordinator.",
    }
    return blocks + [Text(text) for column, text in scope.items() if column == party.column]


def _outage_costs(built: ReportContext) -> Grid:
    records = {method.name: method.record or "" for method in PRECEDENCE}
    summer = built.rule("eford.summer_months")
    built.view("flags/flagged_rows", names=list(records), records=list(records.values()), summer_months=summer)
    starts = "select resource_id, outage_id, pacific_day(min(start)) as first_day from outage_segments group by all"
    none = "select null::varchar as resource_id, null::varchar as outage_id, null::date as first_day"
    built.alias("outage_starts", starts if built.has("outage_segments") else none)
    columns = [
        *(_RESOURCE, Col("nqc_lost_mw", "NQC lost, MW", ",.2f"), Col("factor_lost", "Factor lost", ".4f")),
        *(Col("outage_id", "Outage"), Col("first_day", "First day"), Col("season", "Season")),
        Col("nature_of_work", "Nature of work"),
    ]
    return Grid(
        "Outages by cost",
        built.select("pack/outage_costs").pl().with_columns(in_words("season", "nature_of_work")),
        columns,
        "What each outage takes from the availability factor, or from the pool's, ranked by that × DQC. NQC lost is "
        "that of the season's costliest month, and is given where NQC is DQC × the resource's own factor.",
    )


def describe_raaim(party: Party, built: ReportContext) -> Contents:
    rows = built.table("raaim_settlements").sort("resource_id", "month")
    charges, incentives = (number(float(rows[name].sum())) for name in ("charge_usd", "incentive_usd"))
    blocks: list[Block] = [
        Text(f"For {built.year}, RAAIM charges ${charges} and pays ${incentives} in incentives.", lead=True),
        Text(f"That is for {count(rows['month'].n_unique(), 'month')} of the year. The ISO's invoice can differ."),
    ]
    if rows["no_bid_days"].sum():
        blocks.append(Note("Some days have no bid in the records. Such a day counts as wholly unavailable."))
    handovers = _describe_handovers(party, built)
    blocks += [Note(handovers)] if handovers else []
    by_resource = _drop_column(grids.by_resource(built), "scheduling_coordinator")
    by_resource.caption = "Dollars, the largest charge first. A dash is a month without a settlement in this pack."
    amounts = [Col("obligation_mw", "Obligation, MW"), grids.AVAILABILITY, Col("unavailable_mw", "Unavailable, MW")]
    amounts += [replace(column, format=".2f") for column in (grids.CHARGES, grids.INCENTIVES)]
    columns = [_RESOURCE, _MONTH, *amounts, Col("no_bid_days", "Days without a bid")]
    title = f"RAAIM {built.year}"
    rows = rows.with_columns(tables.MONTH_NAME, pl.when(pl.col("obligation_mw") > 0).then("availability"))
    return {title: [*blocks, by_resource]}, [Grid(title, rows, columns, handovers)]


def _describe_handovers(party: Party, built: ReportContext) -> str:
    if party.column != "scheduling_coordinator":
        return ""
    rows = built.select("pack/handovers", name=party.names[0], year=built.year).fetchall()
    changes = ", ".join(f"{resource} on {day}" for resource, day in rows)
    return changes and (
        f"These changed coordinator within a month: {changes}. Such a month is not split. All of it, the other "
        "coordinator's days too, is put down to the coordinator of its last settled day."
    )


def _drop_column(grid: Grid, name: str) -> Grid:
    grid.columns = [column for column in grid.columns if column.name != name]
    grid.rows = grid.rows.drop(name, strict=False)
    return grid


DESCRIBERS: dict[str, Callable[[Party, ReportContext], Contents]] = {
    "position": describe_position,
    "nqc": describe_list,
    "raaim": describe_raaim,
}
