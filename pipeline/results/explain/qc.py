"""From Pmax to QC by each of its methods, and on to deliverable QC."""

from firmcap.pipeline.results.explain.case import Case, figure
from firmcap.pipeline.results.lists import Row


def explain_qc(case: Case) -> None:
    qc = case.qc
    case.cite("qc.source")
    case.step("Pmax", qc["pmax_mw"], _describe_pmax(case), source=case.resource)
    name = "QC by method" if qc["qc_method"] == "adjustment" else "QC"
    if qc["method_mw"] is None:
        case.step(name, None, f"the method {qc['method']} lacks its data")
    elif qc.get("energy_limit_mw"):
        _limit_by_energy(case, name)
    else:
        _METHODS[qc["method"]](case, name)
    if qc["qc_method"] == "adjustment":
        case.adjustment("QC", qc["qc_mw"], qc)
    _explain_dqc(case)


def _limit_by_energy(case: Case, name: str) -> None:
    qc = case.qc
    case.qc = qc | {"method_mw": qc["unlimited_mw"]}
    _METHODS[qc["method"]](case, "QC by power")
    case.qc = qc
    lasting = f"{figure(case.resource['energy_mwh'])} / {figure(case.rule('qc.storage_hours'))}"
    least = f"min({figure(qc['unlimited_mw'])}, {lasting})"
    case.step(name, qc["method_mw"], "at most its MWh over qc.storage_hours", least, case.source_of("energy_mwh"))


def _describe_pmax(case: Case) -> str:
    given = case.source_of("pmax_mw")
    if given.get("origin") == "reports":
        case.cite("fleet.from_reports")
        return "as its last row in the outage reports gives it"
    if given.get("origin") == "units":
        case.cite("inputs.make_parents")
        return "the sum of its units, as it has no row of its own"
    return f"corrected: {given['reason']}" if given.get("reason") else "on the month's last day in service"


def _explain_dqc(case: Case) -> None:
    qc, given = case.qc, case.attributes.get("deliverability")
    if case.listed["method"] == "ineligible":
        source = case.source_of("ra_eligible")
        why = "not eligible for resource adequacy" + (f": {source['reason']}" if source["reason"] else "")
        case.step("DQC", case.listed["dqc_mw"], why, source=source)
    elif qc["dqc_mw"] is None:
        case.step("DQC", None, "there is no QC" if qc["qc_mw"] is None else "the deliverable MW are not given")
    elif qc["deliverability"] != "full":
        partly = qc["deliverability"] == "partial"
        source = case.source_of("deliverable_mw" if partly else "deliverability")
        least = f"min({figure(qc['qc_mw'])}, {figure(qc['deliverable_mw'])})"
        case.step("DQC", qc["dqc_mw"], "partly deliverable" if partly else "energy-only", least, source)
    elif given and given["origin"] != "default":
        case.step("DQC", qc["dqc_mw"], "fully deliverable", source=given)
    else:
        why = "taken as fully deliverable, by default" if given else "no file limits what it can deliver"
        case.step("DQC", qc["dqc_mw"], why)


def _declared(case: Case, name: str) -> None:
    qc = case.qc
    if qc["declared_mw"] is None:
        case.step(name, qc["method_mw"], "Pmax, for want of a declared value that can be taken")
        return
    why = f"declared for {qc['declared_year']}, and at most Pmax"
    for stated in case.select_if("stated_qc", "stated_qc"):
        if stated["basis"] == "filled":
            why += f". {stated['note']}"
        elif stated["basis"] != "declared":
            case.cite("fleet.from_reports")
            own = f"the most frequent NQC in the outage reports for this month of {qc['declared_year']}"
            why = f"borrowed. {stated['note']}" if stated["note"] else f"{own}, and at most Pmax"
    case.step(name, qc["method_mw"], why, f"min({figure(qc['declared_mw'])}, {figure(qc['pmax_mw'])})", qc)


def _elcc(case: Case, name: str) -> None:
    qc = case.qc
    case.cite("qc.demand_response" if qc["fuel"] == "demand_response" else "qc.wind_solar")
    why = f"Pmax × the ELCC factor of {qc['fuel']}"
    case.step(name, qc["method_mw"], why, f"{figure(qc['pmax_mw'])} × {figure(qc['elcc_factor'])}", qc)


def _load_impacts(case: Case, name: str) -> None:
    [total] = [row for row in case.of_month("demand_response_qc") if row["local_area"] is None]
    own_hours = case.listed["resource_id"] in case.built.rule("qc.program_hours")
    case.cite("qc.demand_response", "qc.program_hours" if own_hours else "qc.measurement_hours")
    transmission = case.rule("qc.transmission_loss_rate")
    case.step("Load impact", total["impact_mw"], f"the mean of {total['hours']} measurement hours", source=total)
    why = f"transmission, and distribution in {total['service_area']}"
    losses = f"{figure(transmission)} + {figure(total['loss_rate'] - transmission)}"
    [rate] = case.rows("from loss_factors where service_area = $area", area=total["service_area"])
    case.step("Loss rate", total["loss_rate"], why, losses, rate, unit=None)
    grossed = f"{figure(total['impact_mw'])} / (1 − {figure(total['loss_rate'])})"
    grossed = f"max(0, {grossed})" if total["impact_mw"] < 0 else grossed
    case.step(name, case.qc["method_mw"], "the load impact, grossed up for losses", grossed)


def _metered(case: Case, name: str) -> None:
    qc = case.qc
    case.cite("qc.meter_years", "qc.included_hours", "qc.proxy_planned_days", "coverage.min_meter_share")
    case.cite("qc.unmarked_natures")
    if qc["method"] == "exceedance":
        case.cite("qc.wind_solar", "qc.exceedance", "qc.maximum_exceedance", "qc.fleet_gaps")
    else:
        case.cite("qc.keep_counting_outages")
    if qc["class_ratio"] is not None:
        why = "no meter data: Pmax × its class's QC over Pmax"
        case.step(name, qc["method_mw"], why, f"{figure(qc['pmax_mw'])} × {figure(qc['class_ratio'])}")
        return
    years = case.select("calculated_years")
    metered = {row["year"]: row for row in case.select("meter_years")}
    for year in years:
        source = None if year["basis"] == "class" else metered.get(year["year"])
        case.step(f"QC of {year['year']}", year["calculated_qc_mw"], *_describe_year(year, qc["pmax_mw"]), source)
    values = [year["calculated_qc_mw"] for year in years]
    mean = f"({' + '.join(map(figure, values))}) / {len(values)}"
    if 0 <= sum(values) / len(values) <= qc["pmax_mw"]:
        case.step(name, qc["method_mw"], "the mean of the years", mean)
    else:
        why = "the mean of the years, held between 0 and Pmax"
        case.step(name, qc["method_mw"], why, f"min(max(0, {mean}), {figure(qc['pmax_mw'])})")


def _describe_year(year: Row, pmax_mw: float) -> tuple[str, str]:
    """Why a year of meter data has its value, and the arithmetic."""
    if year["basis"] == "class":
        return "no meter data: Pmax × the ratio of its class", f"{figure(pmax_mw)} × {figure(year['class_ratio'])}"
    hours = f"{year['counted_hours']} included hours"
    if year["proxy_hours"]:
        hours += f" ({year['proxy_hours']} by proxy, for outages)"
    if year["diversity_mw"] is None:
        return f"metered MWh over {hours}", f"{figure(year['energy_mwh'])} / {year['counted_hours']}"
    cap = ", capped at its maximum capacity" if year["capped"] else ""
    why = f"the exceedance over {hours} + its part of the diversity benefit{cap}"
    return why, f"{figure(year['initial_qc_mw'])} + {figure(year['diversity_mw'])}"


_METHODS = {
    "declared": _declared,
    "dispatchable": _declared,
    "elcc": _elcc,
    "load_impacts": _load_impacts,
    "exceedance": _metered,
    "non_dispatchable": _metered,
}
