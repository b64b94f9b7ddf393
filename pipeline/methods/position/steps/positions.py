"""The product: every test's result in one table, and the reserve margin that the list implies."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import some, suggestion
from firmcap.pipeline.core.steps import product, step
from firmcap.pipeline.methods.position import FLEET, scope
from firmcap.pipeline.methods.position.days import define_lse_days
from firmcap.pipeline.methods.position.unmatched import warn_of_unmatched_lses
from firmcap.schemas import position as tables

product("position", "Positions", scope.left_out)

_TESTS = {
    "system": "the system test",
    "local": "the local test",
    "flex": "the flex test",
    "slice": "the slice test of LSEs",
    FLEET: "the slice test of the whole fleet",
}


@step(
    tables.Positions,
    inputs=[
        *("showings", "counted_showings", "nqc_list", "resource_months"),
        *("lse_requirements", "local_requirements", "flex_positions", "fleet_days", "slice_stack"),
        # Whether there is a flexible capacity study turns on this feed.
        "ver_capacity",
    ],
    product="position",
    export=True,
)
def positions(context: StepContext) -> Relation:
    define_lse_days(context)
    context.view("position/system_positions")
    context.define("position/local_positions")
    context.view("position/slice_positions", fleet=FLEET)
    context.facts["left_out"] = left_out = _find_tests_left_out(context)
    for reason in dict.fromkeys(left_out.values()):
        tests = " and ".join(_TESTS[test] for test in left_out if left_out[test] == reason)
        context.warn(f"Left out of the positions: {tests}, as {reason}.")
    _warn_of_lses(context)
    if "local" not in left_out:
        _warn_of_areas(context)
    return context.select("position/positions", tests=context.rule("position.tests"))


@step(tables.EquivalentMargins, inputs=["nqc_list"], product="position", export=True)
def equivalent_margins(context: StepContext) -> Relation:
    return context.select("position/equivalent_margins", margin=context.rule("position.reserve_margin"))


def _find_tests_left_out(context: StepContext) -> dict[str, str]:
    def empty(table: str, feed: str, lacking: str) -> str | None:
        has_rows = context.sql(f"from {table} limit 1").fetchall()
        return None if has_rows else scope.without_feed(context, feed) or f"{feed} has no {lacking}"

    forecast = empty("lse_requirements", "lse_forecast", f"rows for {context.year}")
    local = empty("local_positions", "local_requirements", f"row for {context.year} that names an lse")
    fleet = empty("fleet_days", "system_load", f"whole day of load, wind and solar in {scope.past_year(context)}")
    reasons = {
        "system": scope.turned_off(context, "system") or forecast,
        "local": scope.turned_off(context, "local") or local,
        "flex": scope.without_flex(context),
        "slice": scope.turned_off(context, "slice") or forecast,
        FLEET: scope.turned_off(context, "slice") or fleet,
    }
    return {test: reason for test, reason in reasons.items() if reason}


def _warn_of_lses(context: StepContext) -> None:
    if {"system", "slice"} & set(context.rule("position.tests")):
        warn_of_unmatched_lses(
            context,
            "from lse_requirements",
            "from counted_showings",
            "have a forecast and no showings, so they are short by their whole requirement",
            "have showings and no forecast in lse_forecast, so they get no system or slice position",
        )
    nameless = "select source_file, source_line from counted_showings where lse is null order by all limit 1"
    for file, line in context.sql(nameless).fetchall():
        context.warn(
            f"Some showings for {context.year} name no LSE (the first is {file}, line {line}). They use up their "
            "resources' DQC, and count for no LSE's position. Fill in the column lse."
        )


def _warn_of_areas(context: StepContext) -> None:
    def column(query: str) -> list[str]:
        return [value for (value,) in context.sql(f"select distinct {query} order by all").fetchall()]

    areas = column("local_area from resource_months where local_area is not null")
    for area in column("local_area from local_positions where note is not null"):
        context.warn(
            f"The LSEs' requirements in {area!r} are tested as written, not converted: no resource of that local_area "
            f"has a DQC in August {context.year}.{'' if area in areas else suggestion(area, areas)}"
        )
    if absent := column("lse from local_positions anti join counted_showings using (lse) where required_mw > 0"):
        context.warn(f"These LSEs have a local requirement and no showings for {context.year}: {some(absent, 60)}.")
