"""The checks, each on one table. A failed one warns, and stops nothing."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

import polars as pl

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.layout import FIRST_YEAR
from firmcap.pipeline.core.store.built import StoredTables
from firmcap.pipeline.core.store.published import numbers, open_version

Verdict = tuple[bool, str]
_NOTHING_PUBLISHED = True, "No list is published for this year or an earlier one, so nothing was compared."


class _Unopened(Exception):
    """A damaged version fails the checks against it, and must not stop a build."""


@dataclass(frozen=True)
class Check:
    """`judge` gives whether the check passed, and a sentence that says why."""

    name: str
    table: str
    description: str
    look: Callable[[Build], Verdict]

    def judge(self, build: Build) -> Verdict:
        try:
            return self.look(build)
        except _Unopened as reason:
            return False, str(reason)


def _totals_hold_steady(build: Build) -> Verdict:
    tables, share = _built(build, "nqc_list"), build.rule("sanity.max_move")
    if not (version := _add_published_list(build, tables)):
        return _NOTHING_PUBLISHED
    moved = tables.select("sanity/moved_totals", max_move=share).fetchall()
    listed = some([f"{total} from {was:,.0f} to {now:,.0f} MW" for total, was, now in moved], 6)
    by = f"by more than {share * 100:g}% against {version}"
    return not moved, f"Total NQC moved {by}: {listed}." if moved else f"No total moved {by}."


def _no_resource_vanishes(build: Build) -> Verdict:
    tables = _built(build, "nqc_list", "resources")
    if not (version := _add_published_list(build, tables)):
        return _NOTHING_PUBLISHED
    gone = [row[0] for row in tables.select("sanity/vanished_resources", year=build.build_year).fetchall()]
    if gone:
        return (
            False,
            f"Resources on {version} have no NQC now, and no retirement date explains it: {some(gone)}.",
        )
    return True, f"Every resource on {version} is still listed, or has retired."


def _no_factor_is_zero(build: Build) -> Verdict:
    zero = [row[0] for row in _built(build, "nqc_list").select("sanity/zero_factors").fetchall()]
    if zero:
        return False, f"Resources have an availability factor of zero, and so no NQC: {some(zero)}."
    return True, "No availability factor is zero."


def _coverage_is_ample(build: Build) -> Verdict:
    years = [record.year for record in build.make("supply_cushion") if record.year and not record.skipped]
    if not years:
        return True, "These rules assess no season."
    tables, share = _built(build, "supply_cushion"), build.rule("sanity.min_coverage")
    tables.register("calendar_hours", pl.concat(calendar.hours(*calendar.assessment_span(y)) for y in years))
    thin = tables.select("sanity/thin_seasons", min_coverage=share).fetchall()
    listed = some([f"{season} {year} has {usable:,} of {hours:,}" for year, season, usable, hours in thin])
    under = f"under {share * 100:g}% of a season's hours are usable"
    return not thin, f"Coverage is thin, as {under}: {listed}." if thin else f"Nowhere {under}."


CHECKS = (
    Check("totals_hold_steady", "nqc_list", "Totals stay near the last published list's.", _totals_hold_steady),
    Check("no_resource_vanishes", "nqc_list", "Only retired resources leave the list.", _no_resource_vanishes),
    Check("no_factor_is_zero", "nqc_list", "No resource loses all its capacity.", _no_factor_is_zero),
    Check(
        "coverage_is_ample",
        "supply_cushion",
        "Nearly all hours of each season are usable.",
        _coverage_is_ample,
    ),
)


def doubts(build: Build, tables: Collection[str]) -> list[str]:
    """What the failed checks of some tables say."""
    verdicts = (check.judge(build) for check in CHECKS if check.table in tables)
    return [text for passed, text in verdicts if not passed]


def _built(build: Build, *names: str) -> StoredTables:
    return StoredTables(build.store, {record.slot: record.id for name in names for record in build.make(name)})


def _add_published_list(build: Build, tables: StoredTables) -> str | None:
    """Makes the newest version of this year, or else of the nearest before it, readable. Gives its name."""
    for year in range(build.build_year, FIRST_YEAR - 1, -1):
        if published := numbers(build.store, year):
            name = f"the published list {year}@{max(published)}"
            try:
                tables.register("published_list", open_version(build.store, year, max(published)).table("nqc_list"))
            except FirmcapError as error:
                raise _Unopened(f"Nothing was compared with {name}. {error}") from None
            return name
    return None
