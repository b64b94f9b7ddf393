"""LSEs that have a requirement and no showings, or showings and no requirement."""

from firmcap.pipeline.core.clock.calendar import describe_months
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.errors import some, suggestion

_MOST_NAMED = 60


def warn_of_unmatched_lses(context: StepContext, tested: str, buyers: str, unsupplied: str, untested: str) -> None:
    """`tested` gives lse, month and required_mw, and `buyers` lse and month. The texts follow 'These LSEs'."""
    context.alias("tested", tested)
    context.alias("buyers", buyers)
    rows = context.select("position/unmatched_lses").fetchall()
    for text, side in ((unsupplied, True), (untested, False)):
        own = {lse: months for lse, is_tested, months in rows if is_tested == side}
        if own:
            others = {lse for lse, is_tested, _ in rows if is_tested != side} - own.keys()
            hint = "" if side else next(filter(None, (suggestion(lse, others) for lse in own)), "")
            named = [f"{lse} ({describe_months(context.year, months)})" for lse, months in own.items()]
            context.warn(f"These LSEs {text}: {some(named, _MOST_NAMED)}.{hint}")
