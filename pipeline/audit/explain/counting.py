"""From deliverable QC to NQC by each counting method."""

from dataclasses import dataclass, field

from firmcap.pipeline.audit.explain import factors
from firmcap.pipeline.audit.explain.case import Case, n
from firmcap.pipeline.audit.explain.factors import Factor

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


def _hybrid(case: Case) -> Counted:
    listed, poi_mw = case.listed, case.resource["poi_mw"]
    factor = factors.wsaaf(case)
    bounds = f"{n(listed['dqc_mw'])}, {n(listed['pmax_mw'])} × {n(listed['method_factor'])}"
    if poi_mw is None:
        return Counted("the lesser of DQC and Pmax × WSAAF", f"min({bounds})", factor, listed["dqc_mw"])
    case.step("Interconnection", poi_mw, "the limit at its point of interconnection", source=case.resource)
    why = "the least of DQC, Pmax × WSAAF and the interconnection limit"
    return Counted(why, f"min({bounds}, {n(poi_mw)})", factor, min(listed["dqc_mw"], poi_mw))


def _eford(case: Case) -> Counted:
    listed = case.listed
    arithmetic = f"min({n(listed['dqc_mw'])}, {n(listed['pmax_mw'])} × (1 − {n(1 - listed['method_factor'])}))"
    return Counted("the lesser of DQC and Pmax × (1 − EFORd)", arithmetic, factors.eford(case), listed["dqc_mw"])


def _hydro(case: Case) -> Counted:
    [bids] = case.of_month("hydro_bids")
    case.cite("ucap.hydro", "ucap.hydro_years")
    if not bids["service_hours"]:
        return Counted("a plant without a bid history keeps its DQC")
    weight, low = case.rule("ucap.hydro_median_weight"), case.rule("ucap.hydro_low_percentile")
    hours = f"{bids['observed_hours']:,} {case.listed['season']} hours of inputs/bids/, with no bid as 0"
    case.step("Median bid", bids["median_mw"], f"over {hours}")
    case.step("Low bid", bids["low_mw"], f"percentile {low * 100:g} of the same hours")
    weighted = f"{n(weight)} × {n(bids['median_mw'])} + {n(1 - weight)} × {n(bids['low_mw'])}"
    case.step("Weighted bid", bids["weighted_mw"], "outages show in the bids, and are not taken again", weighted)
    return Counted(
        "the lesser of DQC and the weighted bid", f"min({n(case.listed['dqc_mw'])}, {n(bids['weighted_mw'])})"
    )


_METHODS = {
    "standard": _standard,
    "import": _pooled,
    "demand_response": _pooled,
    "qf": _pooled,
    "hybrid": _hybrid,
    "hydro": _hydro,
    "eford": _eford,
}
