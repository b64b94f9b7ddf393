"""A factor as the weighted sum of its years, with the records that lowered it."""

from dataclasses import dataclass, field

from firmcap.pipeline.results.explain import outages
from firmcap.pipeline.results.explain.case import Case, figure
from firmcap.pipeline.results.lists import Row

_OWN = "where resource_id = $resource and season = $season"
_OUTAGE_RULES = ("outage_types", "excluded_natures")


@dataclass(frozen=True)
class Factor:
    """Each term has a year, a weight and a factor. Each impact has its `factor_lost`."""

    terms: list[Row] = field(default_factory=list)
    interval: Row | None = None
    impacts: list[Row] = field(default_factory=list)
    left_out: list[Row] = field(default_factory=list)


def wsaaf(case: Case) -> Factor:
    terms = case.select("wsaaf_terms")
    for term in (term for term in terms if term["year"]):
        why = f"full hours lost, over its {case.listed['season']} assessment hours in service"
        _mean_available(case, f"SAAF {term['year']}", term, why)
    for short in case.rows(f"from seasonal_availability {_OWN} and not counted order by assessment_year desc"):
        why = f"does not count: in service for only {short['observed_hours']:,} of the season's assessment hours"
        case.step(f"SAAF {short['assessment_year']}", short["saaf"], why, unit=None)
    _weigh(case, "WSAAF", terms)
    _cite_assessment(case)
    interval = next(iter(case.select("interval")), None)
    if interval:
        case.cite("bootstrap.confidence", "bootstrap.draws")
    impacts = case.rows(f"select resource_id, outage_id, nature_of_work, factor_lost from outage_impacts {_OWN}")
    return Factor(terms, interval, *outages.in_assessment_hours(case, terms, impacts))


def pooled(case: Case) -> Factor:
    method = case.listed["method"]
    pool = case.resource["pool_owner"] or case.listed["resource_id"]
    terms = case.select("pool_terms", method=method, pool=pool)
    records = case.select("pool_records", alone=case.resource["pool_owner"] is None)
    impacts: list[Row] = [impact | {"shares_cap_with": []} for impact in records]
    for term in (term for term in terms if term["year"]):
        if method == "import":
            why = f"full hours lost by all imports of {pool}, over its {case.listed['season']} assessment hours"
            _mean_available(case, f"SAAF {term['year']}", term, why)
        else:
            why = f"MW not delivered over MW dispatched, in {term['hours']:,} awards and tests of {pool}"
            kept = f"1 − {figure(term['short_mw'])} / {figure(term['expected_mw'])}"
            kept = f"max(0, {kept})" if term["short_mw"] > term["expected_mw"] else kept
            case.step(f"Performance {term['year']}", term["factor"], why, kept, unit=None)
    _weigh(case, "WSAAF" if method == "import" else "Performance", terms)
    if method != "import":
        return Factor(terms, impacts=impacts)
    _cite_assessment(case)
    own = [impact for impact in impacts if impact["resource_id"] == case.listed["resource_id"]]
    _, left_out = outages.in_assessment_hours(case, terms, own)
    return Factor(terms, None, impacts, left_out + outages.firm_cuts(case))


def eford(case: Case) -> Factor:
    season = "summer" if case.listed["month"] in case.rule("eford.summer_months") else "non_summer"
    terms = case.select("eford_terms", season=season)
    for term in terms:
        why = f"outage MWh over Pmax × {term['hours']:,} {season} availability assessment hours"
        group = term.get("group_name") or case.listed["fuel"]
        if term["basis"] != "own":
            why = f"not in service: the mean of {group}, over {term['hours']:,} {season} hours"
        elif term.get("group_hours"):
            why += f", of which {term['group_hours']:,} lie before its start and take the mean of {group}"
        if term["dropped"]:
            why += f". Dropped as worst, at {figure(term['annual_eford'])} over the whole year"
            why += ", without eford.unranked_natures" if case.rule_values.get("eford.unranked_natures") else ""
        rate = f"{figure(term['outage_mwh'])} / {figure(term['capacity_mwh'])}"
        case.step(f"EFORd {term['year']}", term["eford"], why, rate, unit=None)
    kept = [term for term in terms if not term["dropped"]]
    weighted = " + ".join(f"{figure(term['weight'])} × {figure(term['eford'])}" for term in kept)
    why = f"the years that count ({len(kept)}), weighted by their Pmax × hours"
    case.step("EFORd", 1 - case.listed["method_factor"], why, weighted, unit=None)
    case.cite("eford.years", "eford.dropped_years", "ucap.lag_years", "aah.windows", "coverage.min_share")
    case.cite(*(f"eford.{name}" for name in (*_OUTAGE_RULES, "unranked_natures", "group_by")))
    impacts = case.rows(f"select resource_id, outage_id, nature_of_work, factor_lost from eford_impacts {_OWN}")
    return Factor(terms, None, *outages.in_eford_hours(case, terms, impacts))


def _mean_available(case: Case, name: str, term: Row, why: str) -> None:
    lost_hours = (1 - term["factor"]) * term["hours"]
    case.step(name, term["factor"], why, f"1 − {figure(lost_hours)} / {term['hours']}", unit=None)


def _weigh(case: Case, name: str, terms: list[Row]) -> None:
    seasons = sum(term["year"] is not None for term in terms)
    full = len(case.built.rule("ucap.weights"))
    weights = [term["weight"] for term in terms]
    rescaled = 0 < seasons < full and weights != case.built.rule("ucap.new_resource_weights")[seasons - 1]
    case.cite("ucap.lag_years", "ucap.weights" if seasons == full or rescaled else "ucap.new_resource_weights")
    if seasons < full and case.built.rule("ucap.first_assessment_year"):
        case.cite("ucap.first_assessment_year")
    why = "weight × factor, newest year first" if seasons else "no past season counts"
    if rescaled:
        case.cite("ucap.short_record")
        why += f"; the records hold {seasons} of its {full} seasons, so the weights are scaled to add up to 1"
    elif 0 < seasons < len(terms):
        why += f"; with {seasons} of {full} seasons, the rest lies on a factor of 1"
    weighted = " + ".join(f"{figure(term['weight'])} × {figure(term['factor'])}" for term in terms)
    case.step(name, case.listed["method_factor"], why, weighted if seasons else None, unit=None)


def _cite_assessment(case: Case) -> None:
    hours = case.rule_values["ucap.hours"]
    case.cite(
        *{"cushion": ["ucap.assessment_share"], "given": ["ucap.hours"], "aah": ["ucap.hours", "aah.windows"]}[hours]
    )
    case.cite("ucap.min_observed_share", *(f"ucap.{name}" for name in _OUTAGE_RULES))
