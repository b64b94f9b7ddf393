"""RAAIM's charge beside the MW that UCAP would take, in the report of whichever is built."""

from collections.abc import Iterator
from dataclasses import replace

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.results.outputs.blocks import Block, Chart, Col, Grid, Text, in_words
from firmcap.pipeline.results.outputs.registry import section
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.report.axes import amount
from firmcap.pipeline.results.report.raaim.grids import AVAILABILITY, CHARGES, INCENTIVES
from firmcap.pipeline.results.wording import count

_TITLE = "RAAIM beside UCAP"


@section("raaim", 20, _TITLE)
def in_raaim_report(built: ReportContext) -> Iterator[Block]:
    later = built.year + built.rule("ucap.lag_years")
    for year in (later, built.year):
        if (listed := built.other("nqc", year)) and listed.rule("ucap.enabled"):
            yield from _comparison(built, listed)
            return
    yield Text(
        f"Under UCAP, the outages of {built.year} first lower the list for {later}. To see its MW "
        f"beside these charges, run firmcap build --year {later} --only nqc, and then build this year again."
    )


@section("nqc", 70, _TITLE)
def in_list_report(built: ReportContext) -> Iterator[Block]:
    """A settlement of the list's own year shares this page, and has the comparison in its own part."""
    if built.rule("ucap.enabled") and (settled := built.other("raaim", built.year - built.rule("ucap.lag_years"))):
        yield from _comparison(settled, built)


def _comparison(settled: StoredBuild, listed: StoredBuild) -> Iterator[Block]:
    taken = listed.select("report/raaim/mw_taken").pl()
    rows = settled.select("report/raaim/resources").pl().join(taken, "resource_id", "left", maintain_order="left")
    both = rows.drop_nulls("taken_mw")
    if both.is_empty():
        yield Text(f"No resource that owes under RAAIM in {settled.year} has an NQC on the list for {listed.year}.")
        return
    yield Text(
        f"For {settled.year}, RAAIM charges ${number(both['charge_usd'].sum())} to the "
        f"{count(both.height, 'resource')} with an NQC on the list for {listed.year}. "
        f"UCAP takes {number(both['taken_mw'].sum())} MW from {'it' if both.height == 1 else 'them'}.",
        lead=True,
    )
    if listed.year == settled.year:
        yield Text(
            f"This list would have held in place of RAAIM during {settled.year}. It rests on the outages of "
            "earlier years, so the dollars and the MW answer to different events."
        )
    else:
        yield Text(
            f"RAAIM charges in the month itself, and UCAP lowers a later list. The list for {listed.year} "
            f"is the first that can weigh outages of {settled.year}."
        )
    x = amount("taken_mw", f"MW taken by UCAP, {listed.year} list")
    y = amount("charge_usd", f"RAAIM charges, {settled.year}") | {"axis": {"format": "$~s"}}
    spec = {"mark": {"type": "point", "filled": True, "size": 70}, "encoding": {"x": x, "y": y}}
    caption = "A point is a resource. The further right, the more UCAP takes; the higher, the more RAAIM charges."
    yield Chart("Dollars against MW", both.select("taken_mw", "charge_usd"), spec, caption)
    yield Grid(
        f"RAAIM {settled.year} and the list for {listed.year}, by resource",
        rows.with_columns(in_words("fuel")),
        [
            Col("resource_id", "Resource"),
            Col("fuel", "Fuel", minor=True),
            replace(AVAILABILITY, minor=True),
            CHARGES,
            replace(INCENTIVES, minor=True),
            Col("dqc_mw", "DQC, MW", ",.1f", minor=True),
            Col("taken_mw", "Taken by UCAP, MW", ",.1f"),
        ],
        "MW are means over the resource's months on the list; taken is DQC less NQC, which for a hybrid "
        "includes what its interconnection limit takes. A dash: it has no NQC.",
    )
