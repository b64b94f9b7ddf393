"""From deliverable QC to NQC, as the precedence table declares each counting method."""

from dataclasses import dataclass, field

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.methods.ucap.methods import Method, in_force
from firmcap.pipeline.results.explain import factors
from firmcap.pipeline.results.explain.case import Case, figure
from firmcap.pipeline.results.explain.factors import Factor

_FACTORS = {"wsaaf": factors.wsaaf, "pool": factors.pooled, "eford": factors.eford}


@dataclass(frozen=True)
class Counted:
    """How the method gives its MW. Outages answer for what lies between `ceiling_mw` and those."""

    why: str
    arithmetic: str | None = None
    factor: Factor = field(default_factory=Factor)
    ceiling_mw: float | None = None


def explain_counting(case: Case) -> Counted:
    """Writes down the steps from DQC to NQC."""
    listed = case.listed
    if case.rule("ucap.enabled"):
        case.cite("ucap.method")
    method = next(method for method in in_force(case.rule_values.get) if method.name == listed["method"])
    if method.name == "ineligible":
        case.cite("fleet.eligibility")
    if listed["dqc_mw"] is None:
        counted = Counted("there is no DQC")
    elif listed["method_mw"] is None:
        counted = Counted(f"the method {method.name} lacks its data")
    else:
        case.cite(*method.when, *method.rules, *["ucap.hydro"] * (listed["fuel"] in ("hydro", "pumped_storage")))
        counted = _by_bids(case, method) if method.record == "bids" else _by_terms(case, method)
    adjusted = listed["adjustment_reason"] is not None
    case.step("NQC by method" if adjusted else "NQC", listed["method_mw"], counted.why, counted.arithmetic)
    if adjusted:
        case.adjustment("NQC", listed["nqc_mw"], listed)
    return counted


def _by_terms(case: Case, method: Method) -> Counted:
    """The least of the DQC, the factor times what it applies to, and the interconnection limit."""
    listed, poi_mw = case.listed, case.resource["poi_mw"]
    ceiling_mw, share = listed["dqc_mw"], listed["method_factor"]
    factor = _FACTORS[method.record](case) if method.record and share is not None else Factor()
    bounds = [figure(ceiling_mw)]
    if share is not None and method.on_pmax:
        bounds.append(f"{figure(listed['pmax_mw'])} × {figure(share)}")
    elif share is not None:
        bounds[0] += f" × {figure(share)}"
    if method.poi_limit and listed["fuel"] == "hybrid" and poi_mw is not None:
        case.step(
            "Interconnection", poi_mw, "the limit at its point of interconnection", source=case.source_of("poi_mw")
        )
        bounds.append(figure(poi_mw))
        ceiling_mw = min(ceiling_mw, poi_mw)
    arithmetic = f"min({', '.join(bounds)})" if bounds[1:] else None if share is None else bounds[0]
    return Counted(method.words, arithmetic, factor, ceiling_mw)


def _by_bids(case: Case, method: Method) -> Counted:
    [bids] = case.of_month("hydro_bids")
    newest = case.listed["compliance_year"] - case.rule("ucap.lag_years")
    asked = range(newest + 1 - case.rule("ucap.hydro_years"), newest + 1)
    if not bids["service_hours"]:
        return Counted("a plant without a bid history keeps its DQC")
    years = case.select("bid_years", oldest=asked[0], newest=newest)
    why = f"over {bids['observed_hours']:,} {case.listed['season']} hours of {asked[0]} to {newest}, with no bid as 0"
    if uncovered := bids["service_hours"] - bids["observed_hours"]:
        why += f". The bids do not cover {uncovered:,} more, which are left out"
    if without := sorted(set(asked) - {year["year"] for year in years}):
        why += f". It has no bid in {len(without)} of the {len(asked)} years: {some(without, len(without))}"
    source = years[0] | {"source_rows": sum(year["source_rows"] for year in years)} if years else None
    weight, low = case.rule("ucap.hydro_median_weight"), case.rule("ucap.hydro_low_percentile")
    case.step("Median bid", bids["median_mw"], why, source=source)
    case.step("Low bid", bids["low_mw"], f"percentile {low * 100:g} of the same hours")
    weighted = f"{figure(weight)} × {figure(bids['median_mw'])} + {figure(1 - weight)} × {figure(bids['low_mw'])}"
    case.step("Weighted bid", bids["weighted_mw"], "outages show in the bids, and are not taken again", weighted)
    return Counted(method.words, f"min({figure(case.listed['dqc_mw'])}, {figure(bids['weighted_mw'])})")
