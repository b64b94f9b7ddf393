"""From deliverable QC to NQC by each counting method."""

from dataclasses import dataclass, field

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.results.explain import factors
from firmcap.pipeline.results.explain.case import Case, n
from firmcap.pipeline.results.explain.factors import Factor
from firmcap.pipeline.results.lists import Row, rows

_KEPT = {
    "variable": "wind and solar keep their DQC, which already reflects their output",
    "non_dispatchable": "a resource that is not dispatchable keeps its DQC",
    "demand_response": "demand response whose QC is an ELCC keeps its DQC",
    "dqc": "these rules take nothing from this resource's DQC",
}


@dataclass(frozen=True)
class Counted:
    """How the method gives its MW. Outages answer for what lies between `ceiling_mw` and those."""

    why: str
    arithmetic: str | None = None
    factor: Factor = field(default_factory=Factor)
    ceiling_mw: float | None = None


def explain_counting(case: Case) -> Counted:
    listed = case.listed
    if case.rule("ucap.enabled"):
        case.cite("ucap.method")
    if listed["dqc_mw"] is None:
        counted = Counted("there is no DQC")
    elif listed["method_mw"] is None:
        counted = Counted(f"the method {listed['method']} lacks its data")
    else:
        counted = _METHODS.get(listed["method"], _kept if listed["method"] in _KEPT else _by_name)(case)
    adjusted = listed["adjustment_reason"] is not None
    case.step("NQC by method" if adjusted else "NQC", listed["method_mw"], counted.why, counted.arithmetic)
    if adjusted:
        case.adjustment("NQC", listed["nqc_mw"], listed)
    return counted


def _by_name(case: Case) -> Counted:
    return Counted(f"by the method {case.listed['method']}")


def _kept(case: Case) -> Counted:
    if case.listed["method"] == "dqc" and case.built.rule("ucap.enabled"):
        case.cite("eford.fuels")
    return Counted(_KEPT[case.listed["method"]])


def _standard(case: Case) -> Counted:
    if case.listed["fuel"] in ("hydro", "pumped_storage"):
        case.cite("ucap.hydro")
    return _scaled(case, "DQC × WSAAF", factors.wsaaf(case))


def _pooled(case: Case) -> Counted:
    if case.listed["method_factor"] is None:
        return _kept(case)
    why = "DQC × the coordinator's WSAAF" if case.listed["method"] == "import" else "DQC × performance"
    return _scaled(case, why, factors.pooled(case))


def _scaled(case: Case, why: str, factor: Factor) -> Counted:
    dqc_mw = case.listed["dqc_mw"]
    return Counted(why, f"{n(dqc_mw)} × {n(case.listed['method_factor'])}", factor, dqc_mw)


def _least(case: Case, factor: Factor, bounds: dict[str, str]) -> Counted:
    """The least of the DQC, a hybrid's interconnection limit, and `bounds`: arithmetic by its name."""
    ceiling_mw, poi_mw = case.listed["dqc_mw"], case.resource["poi_mw"]
    bounds = {"DQC": n(ceiling_mw)} | bounds
    if case.listed["fuel"] == "hybrid" and poi_mw is not None:
        case.step("Interconnection", poi_mw, "the limit at its point of interconnection", source=case.resource)
        bounds["the interconnection limit"] = n(poi_mw)
        ceiling_mw = min(ceiling_mw, poi_mw)
    *names, last = bounds
    if not names:
        return Counted("a hybrid without an interconnection limit keeps its DQC")
    why = f"the {'least' if names[1:] else 'lesser'} of {', '.join(names)} and {last}"
    return Counted(why, f"min({', '.join(bounds.values())})", factor, ceiling_mw)


def _hybrid(case: Case) -> Counted:
    available = f"{n(case.listed['pmax_mw'])} × {n(case.listed['method_factor'])}"
    return _least(case, factors.wsaaf(case), {"Pmax × WSAAF": available})


def _eford(case: Case) -> Counted:
    available = f"{n(case.listed['pmax_mw'])} × (1 − {n(1 - case.listed['method_factor'])})"
    return _least(case, factors.eford(case), {"Pmax × (1 − EFORd)": available})


def _interconnection(case: Case) -> Counted:
    case.cite("eford.fuels")
    return _least(case, Factor(), {})


def _hydro(case: Case) -> Counted:
    [bids] = case.of_month("hydro_bids")
    case.cite("ucap.hydro", "ucap.hydro_years")
    if not bids["service_hours"]:
        return Counted("a plant without a bid history keeps its DQC")
    weight, low = case.rule("ucap.hydro_median_weight"), case.rule("ucap.hydro_low_percentile")
    case.step("Median bid", bids["median_mw"], *_bid_history(case, bids))
    case.step("Low bid", bids["low_mw"], f"percentile {low * 100:g} of the same hours")
    weighted = f"{n(weight)} × {n(bids['median_mw'])} + {n(1 - weight)} × {n(bids['low_mw'])}"
    case.step("Weighted bid", bids["weighted_mw"], "outages show in the bids, and are not taken again", weighted)
    return Counted(
        "the lesser of DQC and the weighted bid", f"min({n(case.listed['dqc_mw'])}, {n(bids['weighted_mw'])})"
    )


def _bid_history(case: Case, bids: Row) -> tuple[str, None, Row | None]:
    """The hours behind the median, and where their bids stand."""
    newest = case.listed["compliance_year"] - case.rule("ucap.lag_years")
    asked = range(newest + 1 - case.rule("ucap.hydro_years"), newest + 1)
    years = rows(case.built.select("explain/bid_years", oldest=asked[0], newest=newest))
    why = f"over {bids['observed_hours']:,} {case.listed['season']} hours of {asked[0]} to {newest}, with no bid as 0"
    if uncovered := bids["service_hours"] - bids["observed_hours"]:
        why += f". The bids do not cover {uncovered:,} more, which are left out"
    if without := sorted(set(asked) - {year["year"] for year in years}):
        why += f". It has no bid in {len(without)} of the {len(asked)} years: {some(without, len(without))}"
    return why, None, years[0] | {"source_rows": sum(year["source_rows"] for year in years)} if years else None


_METHODS = {
    "standard": _standard,
    "import": _pooled,
    "demand_response": _pooled,
    "qf": _pooled,
    "hybrid": _hybrid,
    "hydro": _hydro,
    "eford": _eford,
    "interconnection": _interconnection,
}
