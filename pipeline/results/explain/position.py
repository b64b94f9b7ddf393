"""One LSE's month, from its positions down to the showings' rows. It reads one finished build."""

from datetime import date
from typing import Any

from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results import lists
from firmcap.pipeline.results.explain.case import cited_rules
from firmcap.pipeline.results.explain.position_text import as_text
from firmcap.pipeline.results.labels import caveats_of, label_names
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.notices import notices
from firmcap.pipeline.results.positions import TESTS, describe_position


class PositionExplanation(dict[str, Any]):
    """The JSON of `firmcap explain --lse`. Printing it gives the text."""

    def __str__(self) -> str:
        return as_text(self)


def explain_position(layout: Layout, lse: str, year: int | str, month: int | str | None = None) -> PositionExplanation:
    """Explains one month of an LSE, an LRA, `system` or `fleet`: by default that of its least position."""
    (year, version), month = lists.parse_name(year), lists.parse_month(month)
    if version is not None:
        raise FirmcapError("Only NQC lists have published versions. For a position, give the year alone.")
    built = StoredBuild.of(Store(layout.store), "position", year)

    def rows(query: str, **values: object) -> list[Row]:
        return lists.rows(built.sql(query, **values))

    def select(file: str, **values: object) -> list[Row]:
        return lists.rows(built.select(f"explain/position/{file}", **values))

    with built.db:
        lse, month = _find(built, lse, month)
        all_months = rows("from positions where lse = $lse order by month, local_area", lse=lse)
        tested = sorted((row for row in all_months if row["month"] == month), key=lambda r: [*TESTS].index(r["test"]))
        own = "where lse = $lse and month = $month"
        stack = rows(f"select * exclude (compliance_year, month, lse) from slice_stack {own}", month=month)
        days = {
            name: [row["trade_date"] for row in tested if (row["test"] == "flex") == flexible]
            or [day for (day,) in built.sql(f"select min(first_day) from {table} {own}").fetchall()]
            for name, table, flexible in (
                ("days", "counted_showings", False),
                ("flex_days", "counted_flex_showings", True),
            )
        }
        showings = select("showings", **days)
        found = PositionExplanation(
            lse=lse,
            compliance_year=year,
            month=month,
            build=built.snapshot.id,
            labels=label_names(built.snapshot.rules),
            caveats=caveats_of(built.snapshot.rules),
            positions=[_plain(row) | {"words": describe_position(row)} for row in tested],
            tests_left_out=built.records["positions"][0].facts["left_out"],
            reserve_margin=built.rule("position.reserve_margin"),
            requirements=select("requirements"),
            peak_day=None,
            stack=stack,
            slice_resources=select("slice_resources") if stack else [],
            flexibility=next(map(_plain, rows(f"from flex_positions {own}")), None),
            showings=[row for row in showings if not row["flex_category"]],
            flex_showings=[row for row in showings if row["flex_category"]],
            part_month_showings=select("part_months", first_day=date(year, month, 1)),
            problems=[_plain(row) for row in rows(f"from showing_problems {own}")],
            months=[{key: row[key] for key in ("month", "test", "local_area", "position_mw")} for row in all_months],
            rules=cited_rules(built, (key for key in built.rules_used if key.startswith("position."))),
            notices=notices(layout, year, built),
        )
        if any(row["level"] == "fleet" for row in tested):
            found["peak_day"] = str(rows("from fleet_days where month = $month")[0]["trade_date"])
    return found


def _find(built: StoredBuild, typed: str, month: int | None) -> tuple[str, int]:
    """The name as the tables spell it, and the month to explain."""
    parties = built.select("explain/position/parties").fetchall()
    names = {name for name, _ in parties}
    same = lists.matching_names(typed, names)
    if len(same) != 1:
        hint = suggestion(typed, names, most=3) or (f" These have: {some(sorted(names))}." if names else "")
        raise FirmcapError(f"No LSE {typed!r} has a position or a showing in {built.year}.{hint}")
    months = [own for name, own in parties if name == same[0]]
    if month and month not in months:
        raise FirmcapError(
            f"{same[0]} has no position or showing in {built.year}-{month:02}. "
            f"It has in the months {some(sorted(months), 12)}."
        )
    return same[0], month or months[0]


def _plain(row: Row) -> Row:
    """A table's row as JSON, without what the whole explanation says once."""
    kept = {key: value for key, value in row.items() if key not in ("compliance_year", "month", "lse")}
    return {key: str(value) if isinstance(value, date) else value for key, value in kept.items()}
