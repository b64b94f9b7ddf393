"""A fleet of any size, made from the demo's plants, and its `resources` and `corrections` feeds."""

from dataclasses import replace
from datetime import date

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.plan import Plan
from firmcap.pipeline.app.demo.plants import HYDRO_FUELS, PLANTS, Plant
from firmcap.pipeline.app.demo.timeline import HOURS, Floats, hour_of

LARGEST_FLEET_MW = 80_000
COORDINATORS = ("SC_ASPEN", "SC_BIRCH", "SC_CEDAR")
TURBINES = {"ccgt": (0.25, 0.02, 150), "steam": (0.15, 0.01, 600), "ct": (0.3, 0.1, 10)}
"""Each technology's Pmin and ramp per minute, as shares of Pmax, and its minutes to start."""
EFFICIENCIES = {"storage": 0.87, "pumped_storage": 0.75}


def make_fleet(plan: Plan) -> list[Plant]:
    """The demo's plants, or numbered copies of them that shrink to keep the total near the ISO's."""
    if plan.resources < len(PLANTS):
        raise ValueError(f"A synthetic fleet has at least {len(PLANTS)} resources, not {plan.resources}.")
    if plan.resources == len(PLANTS):
        return list(PLANTS)
    models = [PLANTS[number * len(PLANTS) // plan.resources] for number in range(plan.resources)]
    shrink = min(1, LARGEST_FLEET_MW / sum(model.pmax_mw for model in models))
    sizes = shrink * plan.random("fleet").uniform(0.4, 1.6, plan.resources)
    return [
        replace(model, name=f"{model.name} {number:04d}", pmax_mw=max(1, round(model.pmax_mw * size, 1)))
        for number, (model, size) in enumerate(zip(models, sizes.tolist(), strict=True), start=1)
    ]


def service_span(plant: Plant) -> tuple[int, int]:
    """The offsets between which a plant is in service, within the period."""
    first = min(max(0, hour_of(plant.cod)), HOURS) if plant.cod else 0
    return first, min(HOURS, hour_of(plant.retired_on)) if plant.retired_on else HOURS


def hourly_pmax(plant: Plant) -> Floats:
    """Pmax in each hour, and 0 out of service."""
    pmax = np.full(HOURS, plant.pmax_mw, dtype=float)
    if plant.uprated_on:
        pmax[hour_of(plant.uprated_on) :] = plant.uprated_mw
    first, end = service_span(plant)
    pmax[:first] = pmax[end:] = 0
    return pmax


def resources(fleet: list[Plant]) -> pl.DataFrame:
    """A row for each plant, and a second one from the day of an uprate."""
    rows = [_row(plant, None) for plant in fleet]
    rows += [_row(plant, plant.uprated_on) for plant in fleet if plant.uprated_on]
    return pl.DataFrame(rows, infer_schema_length=None).sort("resource_id", "effective_from")


def _row(plant: Plant, effective_from: date | None) -> dict[str, object]:
    deliverability = {1.0: "full", 0.0: "energy_only"}.get(plant.deliverable_share, "partial")
    deliverable_mw = round(plant.pmax_mw * plant.deliverable_share, 1)
    pmax_mw = float(plant.pmax_on(effective_from or date.min))
    return {
        "resource_id": plant.resource_id,
        "name": plant.name,
        "fuel": plant.misfiled_as or plant.fuel,
        "pmax_mw": pmax_mw,
        "cod": plant.cod,
        "retired_on": plant.retired_on,
        "effective_from": effective_from,
        "dispatchable": plant.meter_minutes is None,
        "qf": plant.qf,
        "use_limited": plant.use_limited,
        "deliverability": deliverability,
        "deliverable_mw": deliverable_mw if deliverability == "partial" else None,
        "poi_mw": plant.poi_share and round(float(plant.pmax_mw) * plant.poi_share, 1),
        "scheduling_coordinator": plant.scheduling_coordinator or COORDINATORS[ord(plant.name[0]) % 3],
        "provider": plant.provider,
        "local_area": plant.local_area,
        "service_area": plant.service_area,
        "ra_eligible": True,
        "raaim_exempt": plant.raaim_exempt,
        "technology": plant.technology,
        "region": plant.region,
        "energy_mwh": plant.storage_hours and round(pmax_mw * plant.storage_hours, 2),
        "charge_mw": pmax_mw if plant.fuel == "storage" else None,
        "efficiency": EFFICIENCIES.get(plant.fuel),
        **_flexibility(plant, pmax_mw),
        "caveat": plant.caveat,
    }


def _flexibility(plant: Plant, pmax_mw: float) -> dict[str, float | None]:
    """The attributes behind the EFC: a turbine's own, and a given value for hydro."""
    if plant.technology:
        pmin, ramp, start = TURBINES[plant.technology]
        own = {"pmin_mw": round(pmin * pmax_mw, 1), "ramp_mw_per_min": round(ramp * pmax_mw, 2), "start_minutes": start}
        return {**own, "flex_category": 2 if plant.use_limited else 1}
    is_flexible_hydro = plant.fuel in HYDRO_FUELS and not plant.meter_minutes
    return {"efc_mw": round(0.75 * pmax_mw, 1), "flex_category": 2} if is_flexible_hydro else {}


def corrections(fleet: list[Plant]) -> pl.DataFrame:
    """Fuels that `resources` has wrong, and plants that leave the market for a reserve."""
    rows = [(p.resource_id, None, p.fuel, None, "It burns landfill gas") for p in fleet if p.misfiled_as]
    leaving = [
        (p.resource_id, p.ineligible_from, None, False, "It joins the state's reserve")
        for p in fleet
        if p.ineligible_from
    ]
    columns = ["resource_id", "effective_from", "fuel", "ra_eligible", "reason"]
    return pl.DataFrame([*rows, *leaving], columns, orient="row", infer_schema_length=None)
