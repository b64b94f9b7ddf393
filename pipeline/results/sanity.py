"""The sanity checks, each on one table of a year's build. A failed one warns, and stops nothing."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

import polars as pl

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.layout import FIRST_YEAR
from firmcap.pipeline.core.rules.resolve import Rules
from firmcap.pipeline.core.store.built import StoredTables
from firmcap.pipeline.core.store.published import numbers, open_version

# Whether a check passed, or None if it had nothing to judge, and a sentence that says why.
Verdict = tuple[bool | None, str]
_NOTHING_PUBLISHED = None, "No list is published for this year or an earlier one, so nothing was compared."


class _Unopened(Exception):
    """A damaged version fails the checks against it, and must not stop a build."""


@dataclass(frozen=True)
class Check:
    name: str
    table: str
    description: str
    look: Callable[[StoredTables, int, Rules], Verdict]

    def judge(self, tables: StoredTables, year: int, rules: Rules) -> Verdict:
        try:
            return self.look(tables, year, rules)
        except _Unopened as reason:
            return False, str(reason)


def _totals_hold_steady(tables: StoredTables, year: int, rules: Rules) -> Verdict:
    if not (version := _add_published_list(tables, year)):
        return _NOTHING_PUBLISHED
    share = rules["sanity.max_move"]
    moved = tables.select("sanity/moved_totals", max_move=share).fetchall()
    listed = some([f"{total} from {was:,.0f} to {now:,.0f} MW" for total, was, now in moved], 6)
    by = f"by more than {share * 100:g}% against {version}"
    return not moved, f"Total NQC moved {by}: {listed}." if moved else f"No total moved {by}."


def _no_resource_vanishes(tables: StoredTables, year: int, _: Rules) -> Verdict:
    if not (version := _add_published_list(tables, year)):
        return _NOTHING_PUBLISHED
    if gone := [row[0] for row in tables.select("sanity/vanished_resources", year=year).fetchall()]:
        return False, f"Resources on {version} have no NQC now, and no retirement date explains it: {some(gone)}."
    return True, f"Every resource on {version} is still listed, or has retired."


def _no_factor_is_zero(tables: StoredTables, *_: object) -> Verdict:
    if zero := [row[0] for row in tables.select("sanity/zero_factors").fetchall()]:
        return False, f"Resources have an availability factor of zero, and so no NQC: {some(zero)}."
    return True, "No availability factor is zero."


def _coverage_is_ample(tables: StoredTables, _: int, rules: Rules) -> Verdict:
    years = [record.year for record in tables.records.get("system_hours", ()) if record.year and not record.skipped]
    if not years:
        return None, "These rules assess no season."
    share = rules["sanity.min_coverage"]
    wanted = pl.concat(calendar.hours(*calendar.assessment_span(year)) for year in years)
    # The build's own rules decide which days it asked for, whatever firmcap.toml says today.
    asked = {key: answer for r in tables.records.get("assessment_hours", ()) for key, answer in r.asked.items()}
    if asked.get("rule:ucap.follow_records") and asked.get("rule:ucap.first_assessment_year") is None:
        [(first, last)] = tables.sql("select min(trade_date), max(trade_date) from covered_days").fetchall()
        wanted = wanted.filter(pl.col("trade_date").is_between(first, last))
    tables.register("calendar_hours", wanted)
    thin = tables.select("sanity/thin_seasons", min_coverage=share).fetchall()
    listed = some([f"{season} {year} has {usable:,} of {hours:,}" for year, season, usable, hours in thin])
    under = f"under {share * 100:g}% of a season's hours are usable"
    return not thin, f"Coverage is thin, as {under}: {listed}." if thin else f"Nowhere {under}."


def _showings_count_in_full(tables: StoredTables, *_: object) -> Verdict:
    if cut := [
        row[0] for row in tables.sql("select distinct resource_id from showing_problems order by all").fetchall()
    ]:
        return False, f"Showings are cut or left out, and showing_problems says why: {some(cut)}."
    return True, "Every showing counts in full."


def _stack_is_feasible(tables: StoredTables, *_: object) -> Verdict:
    if not tables.has("slice_stack"):
        return None, "No slice-of-day stack was made."
    if broken := [row[0] for row in tables.select("sanity/infeasible_stacks").fetchall()]:
        return False, f"The slice-of-day stack does not bear out the position of {some(broken)}."
    return True, "Every hour bears out its month's position, and storage charges only from what is spare."


CHECKS = (
    Check("totals_hold_steady", "nqc_list", "Totals stay near the last published list's.", _totals_hold_steady),
    Check("no_resource_vanishes", "nqc_list", "Only retired resources leave the list.", _no_resource_vanishes),
    Check("no_factor_is_zero", "nqc_list", "No resource loses all its capacity.", _no_factor_is_zero),
    Check("coverage_is_ample", "supply_cushion", "Nearly all hours of each season are usable.", _coverage_is_ample),
    Check("showings_count_in_full", "showing_problems", "No showing is cut or left out.", _showings_count_in_full),
    Check("stack_is_feasible", "slice_stack", "Each hour's stack bears out the position.", _stack_is_feasible),
)


def judge(build: Build, tables: Collection[str]) -> dict[str, Verdict]:
    """By name, the verdicts of the checks among a product's tables."""
    if not (checks := [check for check in CHECKS if check.table in tables]):
        return {}
    stored = StoredTables(build.store, {record.slot: record.id for name in tables for record in build.make(name)})
    return {check.name: check.judge(stored, build.build_year, build.rules) for check in checks}


def doubts(build: Build, tables: Collection[str]) -> list[str]:
    """What the failed checks among a product's tables say."""
    return [text for passed, text in judge(build, tables).values() if passed is False]


def _add_published_list(tables: StoredTables, latest: int) -> str | None:
    """Makes the newest version of a year, or else of the nearest before it, readable. Gives its name."""
    for year in range(latest, FIRST_YEAR - 1, -1):
        if published := numbers(tables.store, year):
            name = f"the published list {year}@{max(published)}"
            try:
                tables.register("published_list", open_version(tables.store, year, max(published)).table("nqc_list"))
            except FirmcapError as error:
                raise _Unopened(f"Nothing was compared with {name}. {error}") from None
            return name
    return None
