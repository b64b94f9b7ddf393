"""A fleet of any size, made from the demo's plants, and its `resources` feed."""

from dataclasses import replace
from datetime import date

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.plan import Plan
from firmcap.pipeline.app.demo.plants import PLANTS, Plant
from firmcap.pipeline.app.demo.timeline import HOURS, Floats, hour_of

LARGEST_FLEET_MW = 80_000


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
    return {
        "resource_id": plant.resource_id,
        "name": plant.name,
        "fuel": plant.fuel,
        "pmax_mw": float(plant.pmax_on(effective_from or date.min)),
        "cod": plant.cod,
        "retired_on": plant.retired_on,
        "effective_from": effective_from,
        "dispatchable": plant.meter_minutes is None,
        "qf": plant.qf,
        "use_limited": plant.use_limited,
        "deliverability": deliverability,
        "deliverable_mw": deliverable_mw if deliverability == "partial" else None,
        "poi_mw": plant.poi_share and round(float(plant.pmax_mw) * plant.poi_share, 1),
        "scheduling_coordinator": plant.scheduling_coordinator,
        "provider": plant.provider,
        "local_area": plant.local_area,
        "service_area": plant.service_area,
    }
