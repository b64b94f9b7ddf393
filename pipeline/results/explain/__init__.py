"""One resource's NQC, from Pmax down to the input rows. It reads one finished build, and computes no table."""

from calendar import month_name
from itertools import pairwise
from typing import Any

from firmcap.pipeline.core.clock import AUGUST
from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.pipeline.core.input_files import hash_now
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.results import lists
from firmcap.pipeline.results.explain.case import Case, cited_rules
from firmcap.pipeline.results.explain.counting import Counted, explain_counting
from firmcap.pipeline.results.explain.outages import by_proxy
from firmcap.pipeline.results.explain.qc import explain_qc
from firmcap.pipeline.results.explain.text import as_text
from firmcap.pipeline.results.labels import caveats_of, label_names
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.notices import notices

_CAUSES = ("qc", "deliverability", "interconnection", "availability", "adjustment")
_FIGURES = ("pmax_mw", "qc_mw", "dqc_mw", "availability_factor", "nqc_mw", "must_offer_mw")


class Explanation(dict[str, Any]):
    """The JSON of `firmcap explain`. Printing it gives the text."""

    def __str__(self) -> str:
        return as_text(self)


def explain(layout: Layout, resource: str, name: int | str, month: int | str | None = None) -> Explanation:
    """Explains one month of the list `name`: by default August, or the listed month nearest to it."""
    month = lists.parse_month(month)
    built = lists.open_list(layout, name)
    with built.db:
        months = _months(built, resource)
        case = Case(built, _choose_month(months, month))
        explain_qc(case)
        counted = explain_counting(case)
        left_out = counted.factor.left_out + by_proxy(case)
    listed, factor = case.listed, counted.factor
    if any(row["origin"] == "inferred" for row in case.attributes.values()):
        case.cite("fleet.infer_start", "fleet.infer_start_days")
    outages = _price_impacts(counted, listed["method_mw"])
    files = case.files | {row["source_file"] for row in outages + left_out if row["source_file"]}
    return Explanation(
        resource_id=listed["resource_id"],
        name=case.resource["name"],
        list=str(name),
        build=built.snapshot.id,
        labels=label_names(built.snapshot.rules),
        caveats=caveats_of(built.snapshot.rules),
        **{key: listed[key] for key in ("compliance_year", "month", "season", "fuel", "method", *_FIGURES, "note")},
        qc_method=case.qc["qc_method"],
        reductions_mw=_reductions(listed, counted),
        attributes=list(case.attributes.values()),
        flags=case.flags,
        steps=case.steps,
        terms=factor.terms,
        interval=factor.interval,
        outages=outages,
        left_out=left_out,
        months=[{key: row[key] for key in ("month", "method", *_FIGURES)} for row in months],
        rules=cited_rules(built, case.rules),
        changed_files=_changed_files(layout, built, files),
        notices=notices(layout, name, built),
    )


def _months(built: StoredBuild, resource: str) -> list[Row]:
    """The resource's rows of the list. Its ID may be in another case, if that leaves no doubt."""
    query = "from nqc_list where resource_id = $resource order by month"
    if found := lists.rows(built.sql(query, resource=resource)):
        return found
    names = dict(built.sql("select resource_id, max(name) from resource_months group by all order by 1").fetchall())
    typed = resource.strip().casefold()
    if built.sql("from resource_periods where resource_id = $resource limit 1").fetchall():
        raise FirmcapError(f"{resource} is not on the list for {built.year}: it is in service on no day of that year.")
    if len(same := lists.matching_names(resource, names)) == 1:
        return _months(built, same[0])
    holding = [known for known, name in names.items() if typed in f"{known} {name or ''}".casefold()]
    hint = f" Did you mean {some(holding)}?" if typed and holding else suggestion(typed, names, most=3)
    hint = hint or ' `firmcap query "select distinct resource_id from nqc_list"` shows the IDs.'
    raise FirmcapError(f"No resource {resource!r} is on the list for {built.year}.{hint} For an LSE, use --lse.")


def _choose_month(months: list[Row], month: int | None) -> Row:
    listed = min(months, key=lambda row: abs(row["month"] - (month or AUGUST)))
    if month and listed["month"] != month:
        raise FirmcapError(
            f"{listed['resource_id']} is not in service in {month_name[month]} {listed['compliance_year']}. "
            f"It is listed in the months {some([row['month'] for row in months], 12)}."
        )
    return listed


def _reductions(listed: Row, counted: Counted) -> dict[str, float]:
    """What each stage takes on the way from Pmax to NQC. There is no such way through an empty value."""
    ceiling_mw = listed["dqc_mw"] if counted.ceiling_mw is None else counted.ceiling_mw
    if listed["method"] == "ineligible":
        lost = {"qc": listed["pmax_mw"] - (listed["qc_mw"] or 0), "eligibility": listed["qc_mw"]}
        return {} if listed["qc_mw"] is None else dict.fromkeys(_CAUSES, 0.0) | lost
    stops = [listed["pmax_mw"], listed["qc_mw"], listed["dqc_mw"], ceiling_mw, listed["method_mw"], listed["nqc_mw"]]
    if None in stops:
        return {}
    return {cause: before - after for cause, (before, after) in zip(_CAUSES, pairwise(stops), strict=True)}


def _price_impacts(counted: Counted, method_mw: float | None) -> list[Row]:
    """The impacts, costliest first. They share the MW that the factor took as they share the factor."""
    impacts = counted.factor.impacts
    whole = sum(impact["factor_lost"] for impact in impacts)
    per_factor = ((counted.ceiling_mw or 0) - (method_mw or 0)) / whole if whole else 0.0
    ordered = sorted(impacts, key=lambda row: (-round(row["factor_lost"], 12), row["resource_id"], row["outage_id"]))
    return [impact | {"lost_mw": impact["factor_lost"] * per_factor} for impact in ordered]


def _changed_files(layout: Layout, built: StoredBuild, cited: set[str]) -> list[str]:
    """The cited files that are no longer what the build read, so that their lines may have moved."""
    read = (name for name in built.sources if name in cited or any(file.startswith(f"{name}/") for file in cited))
    return sorted(name for name in read if hash_now(layout, name) != built.sources[name])
