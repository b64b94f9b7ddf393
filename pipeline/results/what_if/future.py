"""The expected cost of outages on days that the list does not weigh yet."""

from calendar import month_name
from collections.abc import Sequence
from datetime import date, timedelta

from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.rules.resolve import Rules
from firmcap.pipeline.core.store.built import StoredTables
from firmcap.pipeline.methods.odds.hours import define_hour_odds
from firmcap.pipeline.methods.outages.hours import define_outage_hours
from firmcap.pipeline.methods.ucap.methods import PRECEDENCE
from firmcap.pipeline.results.what_if.outages import NATURE, Outage, as_rows

# The methods whose factor falls with each assessment hour that is lost.
BY_ODDS = [method.name for method in PRECEDENCE if method.record == "wsaaf" or method.name == "import"]
_NO_COSTS = "select compliance_year, month, resource_id, nqc_mw as cost_mw from nqc_list where false"


def define_expected_costs(
    tables: StoredTables, rules: Rules, year: int, outages: Sequence[Outage], last_known: date
) -> list[str]:
    """Makes `expected_costs` readable, for the outages' parts after the day `last_known`. Gives notices."""
    tables.alias("expected_costs", _NO_COSTS)
    if not outages or not rules["ucap.enabled"]:
        return []
    if rules["ucap.method"] == "eford":
        reason = f"An outage after {last_known} is priced by the odds of a tight hour, and the EFORd has none."
        if all(outage.days[0] > last_known for outage in outages):
            raise FirmcapError(f"{reason} Once its days are covered, ask for the list that weighs them.")
        return [f"{reason} The later part is left out."]
    if "forced" not in rules["ucap.outage_types"] or NATURE in rules["ucap.excluded_natures"]:
        return [f"Under these rules a forced outage for {NATURE} does not count."]
    first = max(last_known + timedelta(1), min(outage.days[0] for outage in outages))
    last = max(outage.days[-1] for outage in outages)
    tables.register("future_outages", as_rows(outages))
    define_outage_hours(tables, "from future_outages", first, last)
    define_hour_odds(tables, first.year, last.year + 1)
    on_pmax = [method.name for method in PRECEDENCE if method.on_pmax]
    weighing = {"lag_years": rules["ucap.lag_years"], "weights": rules["ucap.weights"]}
    tables.view("what_if/expected_costs", year=year, methods=BY_ODDS, on_pmax=on_pmax, **weighing)
    notices = [
        f"A cost of days after {last_known} is an expectation: the odds of a tight hour, times the MW out. "
        f"Later lists start from the list for {year}."
    ]
    if months := sorted({month for (month,) in tables.select("what_if/assumed_months").fetchall()}):
        names = some([month_name[month] for month in months], 12)
        notices.append(f"The list rests on no hour of {names}. The odds there are those of the rest of the season.")
    return notices
