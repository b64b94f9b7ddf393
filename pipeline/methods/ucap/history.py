"""Which past years a list rests on, and how they are weighed."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import Context

_ALONE = "select resource_id as series, from_day, to_day from resource_periods"


def newest_year(context: Context) -> int:
    """The newest assessment year of the list that is being built."""
    return context.build_year - int(context.rule("ucap.lag_years"))


def assessment_years(context: Context) -> list[int]:
    """The assessment years that the list weighs, oldest first."""
    newest, first = newest_year(context), context.rule("ucap.first_assessment_year") or 0
    if first > newest and not without_wsaaf(context):
        raise FirmcapError(
            f"The list for {context.build_year} rests on assessment years up to {newest}, and "
            f"ucap.first_assessment_year is {first}. Build {context.build_year + first - newest} or later, "
            "or lower that rule."
        )
    return list(range(max(first, newest + 1 - len(context.rule("ucap.weights"))), newest + 1))


def without_cushion(context: Context) -> str | None:
    """Why these rules have no use for the supply cushion."""
    if reason := without_wsaaf(context):
        return reason
    hours = context.rule("ucap.hours")
    return None if hours == "cushion" else f'ucap.hours is "{hours}"'


def without_wsaaf(context: Context) -> str | None:
    """Why these rules have no use for assessment hours, and for the factors that rest on them."""
    if by_eford(context):
        return 'ucap.method is "eford"'
    return None if context.rule("ucap.enabled") else "ucap.enabled is false"


def follows_records(context: Context) -> bool:
    """Whether the list asks only for the days from the first covered one to the last."""
    return bool(context.rule("ucap.follow_records")) and context.rule("ucap.first_assessment_year") is None


def by_eford(context: Context) -> bool:
    """Whether the CPUC staff's method takes the place of the supply cushion and the WSAAF."""
    return bool(context.rule("ucap.enabled") and context.rule("ucap.method") == "eford")


def define_weighted_terms(context: StepContext, wanted: str, counted_seasons: str, members: str = _ALONE) -> None:
    """Makes `weighted_terms` readable: series, season, term, weight, assessment_year and factor.

    `wanted` is a query for each distinct (series, season) that needs a factor; a series is a value of any type.
    `counted_seasons` gives series, season, assessment_year and factor. Its other columns are carried along.
    `members` gives the series, from_day and to_day of each period in service.
    The step needs assessment_hours, covered_days and resource_periods among its inputs.
    """
    full = context.rule("ucap.weights")
    ladder = [[1.0], *context.rule("ucap.new_resource_weights")[: len(full) - 1], full]
    rescaled = list(ladder)
    if context.rule("ucap.short_record") == "rescale":
        for seasons in range(1, len(full)):
            # Weights that are all 0 cannot be scaled, so those seasons weigh alike.
            first = full[:seasons] if any(full[:seasons]) else [1.0] * seasons
            rescaled[seasons] = [weight / sum(first) for weight in first]
    context.alias("wanted", wanted)
    context.alias("counted_seasons", counted_seasons)
    context.alias("members", members)
    context.define("ucap/weighted_terms", ladder=ladder, rescaled=rescaled)
