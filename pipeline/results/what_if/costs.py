"""The rows that some added or removed outages change, in this list and in later ones."""

import math
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import date, timedelta
from typing import TYPE_CHECKING, SupportsFloat

import polars as pl

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.freshness import settings_of, staleness
from firmcap.pipeline.core.layout import Layout, check_year
from firmcap.pipeline.core.rules.resolve import Rules, project_rules
from firmcap.pipeline.core.store.built import StoredBuild, StoredTables
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.methods.ucap.methods import in_force
from firmcap.pipeline.results.labels import caveats_of, label_names
from firmcap.pipeline.results.what_if import future
from firmcap.pipeline.results.what_if.outages import Outage, Written, find_owners, fit_to_fleet, parse_outages
from firmcap.pipeline.results.what_if.text import as_text
from firmcap.pipeline.results.wording import count

if TYPE_CHECKING:
    from firmcap.pipeline.results.scenario import Scenario

_TABLES = ("nqc_list", "tight_hour_odds", "resource_months", "resource_periods", "covered_days", "outages")
_MOST_USD_PER_KW_MONTH = 100


@dataclass(frozen=True, repr=False)
class WhatIf:
    """`resources` has the rows that change, and `named` the resources whose outages were asked about.

    Printing it gives the text of `firmcap what-if`.
    """

    year: int
    labels: list[str]
    caveats: list[str]
    outages: list[str]
    named: list[str]
    price: float | None
    resources: pl.DataFrame
    notices: list[str]

    def __repr__(self) -> str:
        return as_text(self)


def what_if(
    layout: Layout, year: int, outages: Sequence[Written] = (), without: Sequence[str] = (), price: float | None = None
) -> WhatIf:
    """Adds forced outages and removes recorded ones. `price` is in dollars a kW-month."""
    check_year(year)
    if not outages and not without:
        raise FirmcapError("There is nothing to change. Name an outage to add or to remove.")
    if price is not None and not (isinstance(price, SupportsFloat) and 0 <= (price := float(price)) < math.inf):
        raise FirmcapError(f"The price must be 0 or more dollars a kW-month, as a number, and {price!r} is not.")
    added, removed = parse_outages(outages), [name.strip() for name in without]
    with ExitStack() as stack:
        source = _Source(layout, year, stack)
        tables, rules = source.tables, source.rules
        added = [fit_to_fleet(tables, outage) for outage in added]
        owners = {name: find_owners(tables, name) for name in removed}
        named = list(dict.fromkeys([*(o.resource_id for o in added), *(r for own in owners.values() for r in own)]))
        covered = set(tables.table("covered_days")["trade_date"])
        last_covered = max(covered, default=date.min)
        first_weighed, last_weighed = _weighed_days(rules, year)
        last_known = min(last_covered, last_weighed)
        past = [outage for outage in added if outage.days[0] <= last_covered]
        later = [outage for outage in added if outage.days[-1] > last_known]
        immune = _describe_methods(tables, rules, named)
        notices = [*source.notices, *_describe_gaps(past, covered, first_weighed), *immune.values()]
        notices += _describe_later_records(tables, removed, last_known)
        notices += future.define_expected_costs(tables, rules, year, later, last_known)
        if past or removed:
            from firmcap.pipeline.results.what_if.past import rebuild

            scenario = source.open_scenario()
            if shifted := rebuild(scenario, past, removed, named):
                notices.append(f"The changed supply cushion brings in {count(shifted, 'other assessment hour')}.")
            tables.alias("rebuilt", scenario.rows("nqc_list", year))
        else:
            tables.alias("rebuilt", "from nqc_list")
        changes: pl.DataFrame = tables.select("what_if/changes", year=year).pl()
    # Where outages cannot move a resource, no rows would pass for an outage that happened to be free.
    if changes.is_empty() and len(immune) == len(named):
        raise FirmcapError("\n".join(immune.values()))
    if indirect := [name for name in immune if name in changes["resource_id"]]:
        notices.append(f"{some(indirect)} can move only through the QC, or as the assessment hours shift.")
    if "exact" in changes["basis"]:
        notices.append(
            f"Days up to {last_known} are priced on the list for {year} alone. The later lists that weigh them will "
            "move too, and that is in no row or total here."
        )
    if price is not None:
        if price > _MOST_USD_PER_KW_MONTH:
            notices.append(f"The price is taken per kW-month. If {price:g} is per MW-month, write {price / 1000:g}.")
        changes = changes.with_columns(change_usd=pl.col("change_mw") * 1000 * price)
    asked = [f"With {outage}" for outage in added]
    asked += [f"Without outage {name} of {', '.join(own)}" for name, own in owners.items()]
    return WhatIf(year, label_names(rules.plain), caveats_of(rules.plain), asked, named, price, changes, notices)


class _Source:
    """The list as it stands: the built one while that holds, and else one counted from today's inputs."""

    def __init__(self, layout: Layout, year: int, stack: ExitStack) -> None:
        self._layout, self._year, self._stack = layout, year, stack
        self._scenario: Scenario | None = None
        store = Store(layout.store)
        snapshot = store.snapshot("nqc", year)
        self.rules = project_rules(layout, year, settings_of(snapshot) if snapshot else ())
        self.notices: list[str] = []
        self.tables: StoredTables
        if snapshot and not staleness(layout, snapshot):
            self.tables = StoredBuild(store, snapshot)
        else:
            scenario = self.open_scenario()
            try:
                ids = {record.slot: record.id for table in _TABLES for record in scenario.make(table)}
            except FirmcapError as error:
                raise FirmcapError(
                    f"{error}\nA what-if starts from a list that can be built. To price an outage for later lists, "
                    "give the year of the newest such list."
                ) from None
            self.tables = StoredTables(scenario.store, ids)
            state = "out of date" if snapshot else "not built"
            self.notices.append(f"The list for {year} is {state}, so it was counted from today's inputs.")
        stack.enter_context(self.tables.db)

    def open_scenario(self) -> "Scenario":
        """The steps are slow to import, and a future outage on a built list needs none."""
        from firmcap.pipeline.results.scenario import Scenario

        self._scenario = self._scenario or self._stack.enter_context(Scenario(self._layout, self._year, self.rules))
        return self._scenario


def _weighed_days(rules: Rules, year: int) -> tuple[date, date]:
    """The first and last day that the list's factors can rest on."""
    newest, span, years = year - rules["ucap.lag_years"], calendar.assessment_span, len(rules["ucap.weights"])
    if rules["ucap.method"] == "eford":
        span, years = calendar.calendar_span, rules["eford.years"]
    return span(max(newest + 1 - years, rules["ucap.first_assessment_year"] or 0))[0], span(newest)[1]


def _describe_gaps(outages: Sequence[Outage], covered: set[date], first_weighed: date) -> Iterator[str]:
    last = max(covered, default=date.min)
    if gaps := {day for outage in outages for day in outage.days if day <= last} - covered:
        yield f"The outage records do not cover {calendar.describe_days(gaps)}, so no outage counts there."
    if any(outage.days[0] < first_weighed for outage in outages):
        yield f"This list's factors weigh no day before {first_weighed}."


def _describe_methods(tables: StoredTables, rules: Rules, resources: Sequence[str]) -> dict[str, str]:
    """A sentence for each resource whose own outages are no part of its counting method in any month."""
    methods = {method.name: method for method in in_force(rules.__getitem__)}
    listed, sentences = tables.sql("select distinct resource_id, method from nqc_list").pl(), {}
    for resource in resources:
        own = [methods[name] for name in sorted(listed.filter(resource_id=resource)["method"])]
        if not own:
            sentences[resource] = f"{resource} is not on this list, so it has no NQC to lose."
        elif not any(method.record == "eford" or method.name in future.BY_ODDS for method in own):
            sentences[resource] = (
                f"Outages do not affect the method that counts {resource}, {own[0].name}: NQC is {own[0].words}."
            )
    return sentences


def _describe_later_records(tables: StoredTables, removed: Sequence[str], last_known: date) -> Iterator[str]:
    query = 'from outages where outage_id = $id and coalesce("end", start) > $end limit 1'
    for name in removed:
        if tables.sql(query, id=name, end=calendar.day_start(last_known + timedelta(1))).fetchall():
            yield f"Outage {name} reaches past {last_known}. That part is not on this list, and is left out."
