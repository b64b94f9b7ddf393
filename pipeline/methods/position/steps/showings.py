"""Counted MW: what is left of each showing, and why some are cut."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.steps import step
from firmcap.pipeline.methods.fleet.ids import ids
from firmcap.pipeline.methods.position.days import define_stretches
from firmcap.schemas import position as tables

_UNLISTED = "of resources with no NQC in the month count as 0 MW, and are not converted"


@step(tables.CountedShowings, inputs=["showings", "nqc_list", "resource_periods"])
def counted_showings(context: StepContext) -> Relation:
    define_stretches(context)
    context.view("position/shown", flexible=False)
    context.define("position/counted_showings", "counted")
    context.view("position/out_of_service")
    _warn(
        context,
        "Showings",
        {
            "counted where problem = 'not_on_list'": _UNLISTED,
            "counted where problem = 'oversold'": "add up to more than the DQC of these resources, "
            "so each buyer's counted MW is cut pro rata",
            "out_of_service": "cover days on which these resources are not in service. They count, as the "
            "resources are on the month's list; check the dates",
        },
    )
    return context.sql("from counted")


@step(tables.EfcList, inputs=["resource_months", "nqc_list"], product="position", export=True)
def efc_list(context: StepContext) -> Relation:
    return context.select(
        "position/efc_list",
        long_start_minutes=context.rule("position.long_start_minutes"),
        storage_hours=context.rule("position.storage_hours"),
    )


@step(tables.CountedFlexShowings, inputs=["showings", "efc_list"])
def counted_flex_showings(context: StepContext) -> Relation:
    define_stretches(context)
    context.view("position/shown", flexible=True)
    context.define("position/counted_flex_showings", "counted")
    _warn(
        context,
        "Flexible showings",
        {
            "counted where problem = 'not_on_list'": "of resources with no DQC in the month count as 0 MW",
            "counted where problem = 'wrong_category'": "in a better category than the resource's "
            "flex_category count as 0 MW",
            "counted where problem = 'above_efc'": "add up to more than the EFC of these resources, "
            "and are cut pro rata",
            "counted where method = 'unknown' and counted_mw > 0": "count up to DQC where the EFC is unknown. "
            "Give these resources efc_mw, or pmin_mw, ramp_mw_per_min and start_minutes",
        },
    )
    return context.sql("from counted")


@step(
    tables.ShowingProblems,
    inputs=["counted_showings", "counted_flex_showings", "efc_list"],
    product="position",
    export=True,
)
def showing_problems(context: StepContext) -> Relation:
    return context.select("position/showing_problems")


def _warn(context: StepContext, subject: str, findings: dict[str, str]) -> None:
    for rows, text in findings.items():
        if resources := ids(context, f"from {rows}"):
            context.warn(f"{subject} for {context.year} {text}: {some(resources)}.")
