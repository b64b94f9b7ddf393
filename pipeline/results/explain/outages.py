"""The resource's outage records: those that cost it, those that did not, and where each stands in the inputs."""

from datetime import date

from firmcap.pipeline.results.explain.case import Case
from firmcap.pipeline.results.lists import Row

_REASONS = {
    "outage_types": "its type does not count",
    "excluded_natures": "its nature of work is excluded",
    "iso_initiated": "the ISO started the test",
    "exempt_outage": "an adjustment exempts it",
    "no_mw": "cancelled, informational, or without MW or length",
    "outside_hours": "it touches none of the hours that count for this season",
    "firm_transmission": "cuts to firm transmission do not count",
    "proxy": "the QC takes the output of other years for its hours",
}
_LIMITS = "(dynamic limits)"
_PLACE = ("outage_type", "start", "end", "end_assumed", "most_mw", "source_file", "source_line", "rows")


def in_assessment_hours(case: Case, terms: list[Row], impacts: list[Row]) -> tuple[list[Row], list[Row]]:
    """The impacts with their records, and the outages that were left out."""
    years = [record.year or 0 for record in case.built.records["assessment_hours"]]
    hours = "from assessment_hours where season = $season and list_contains($years::bigint[], assessment_year)"
    case.built.alias("weighed_hours", hours, years=[term["year"] for term in terms if term["year"]])
    return _split_records(case, "ucap", date(min(years) - 1, 11, 1), date(max(years), 11, 1), impacts)


def in_eford_hours(case: Case, terms: list[Row], impacts: list[Row]) -> tuple[list[Row], list[Row]]:
    """The same for the years of an EFORd."""
    [span] = case.rows("select min(year) as oldest, max(year) as newest from eford_hours")
    hours = "from eford_hours where counted and season = $season and list_contains($years::bigint[], year)"

    def within(years: list[Row]) -> tuple[list[Row], list[Row]]:
        case.built.alias("weighed_hours", hours, years=[term["year"] for term in years])
        return _split_records(case, "eford", date(span["oldest"], 1, 1), date(span["newest"] + 1, 1, 1), impacts)

    own = [term for term in terms if term["basis"] == "own"]
    costly, left_out = within(own)
    if any(term["dropped"] for term in own):
        # An outage that reaches into a dropped year costs only by its rows in the others.
        costly, _ = within([term for term in own if not term["dropped"]])
    for record in left_out:
        # It would count and lies in the hours of some year, yet cost nothing: that year was dropped.
        if record["rule"] == "outside_hours" and record["rows"]:
            record.update(rule="eford.dropped_years", why="it lies in a year that is dropped as worst")
    return costly, left_out


def firm_cuts(case: Case) -> list[Row]:
    """An import's cuts to firm transmission in the hours that `in_assessment_hours` weighed."""
    return _left_out_in_hours(case, "firm_cuts") if case.built.has("transmission_cuts") else []


def by_proxy(case: Case) -> list[Row]:
    """The outages whose hours a metered QC does not take from the meter."""
    if case.qc["method"] not in ("exceedance", "non_dispatchable") or not case.built.has("proxy_outages"):
        return []
    case.built.view("explain/proxy_hours", "weighed_hours")
    return _left_out_in_hours(case, "proxied")


def _left_out_in_hours(case: Case, file: str) -> list[Row]:
    case.built.view(f"explain/{file}", "judged")
    return [_with_reason(record, "ucap") for record in case.select("outages") if record["rows"]]


def _split_records(case: Case, section: str, first: date, end: date, impacts: list[Row]) -> tuple[list[Row], list[Row]]:
    built = case.built
    rules = {name: built.rule(f"{section}.{name}") for name in ("outage_types", "excluded_natures")}
    built.view("ucap/judged_segments", **rules)
    built.view("explain/judged", first_day=first, end_day=end)
    records = case.select("outages")
    counting = {record["outage_id"]: record for record in records if not record["left_out_by"]}
    sharing = dict(built.select("explain/shared_cap").fetchall())
    costly = []
    for impact in impacts:
        record = _limits(case) if impact["outage_id"] == _LIMITS else counting.pop(impact["outage_id"], {})
        others = sharing.get(impact["outage_id"], [])
        costly.append(impact | {name: record.get(name) for name in _PLACE} | {"shares_cap_with": others})
    idle = [record for record in records if record["left_out_by"] or record["outage_id"] in counting]
    left_out = [_with_reason(record, section) for record in idle]
    exempt = {row["outage_id"]: row for row in case.rows("from exempt_outages where resource_id = $resource")}
    for record in (record for record in left_out if record["rule"] == "exempt_outage"):
        row = exempt[record["outage_id"]]
        record["why"] += f" ({row['source_file']}, line {row['source_line']}): {row['reason']}"
    return costly, left_out


def _limits(case: Case) -> Row:
    case.built.view("explain/limits", "judged")
    return next(iter(case.select("outages")), {})


def _with_reason(record: Row, section: str) -> Row:
    reason = (record.pop("left_out_by") or "outside_hours").removeprefix("ucap.")
    rule = f"{section}.{reason}" if reason in ("outage_types", "excluded_natures") else reason
    return record | {"rule": rule, "why": _REASONS[reason]}
