"""The facts that several feeds tell of, drawn once so that the feeds agree."""

from functools import cached_property

import numpy as np
import polars as pl

from firmcap.pipeline.app.demo.fleet import hourly_pmax, make_fleet
from firmcap.pipeline.app.demo.outages import hourly_outage_mw, make_outages
from firmcap.pipeline.app.demo.plan import Plan
from firmcap.pipeline.app.demo.plants import Plant
from firmcap.pipeline.app.demo.timeline import Floats
from firmcap.pipeline.app.demo.weather import Weather


class World:
    """A fleet, its weather, its outages and the load-serving entities that buy from it."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.fleet = make_fleet(plan)
        self.weather = Weather(plan)
        self.lses = [f"LSE_{number:02d}" for number in range(1, plan.lses + 1)]

    @cached_property
    def outages(self) -> pl.DataFrame:
        return make_outages(self.plan, self.fleet, self.weather)

    def of_fuel(self, *fuels: str) -> list[Plant]:
        return [plant for plant in self.fleet if plant.fuel in fuels]

    def capacity_mw(self, *fuels: str) -> float:
        return sum(plant.pmax_mw for plant in self.of_fuel(*fuels))

    def available_mw(self, plant: Plant) -> Floats:
        """Pmax less outages, in each hour."""
        own = self.outages.filter(pl.col("resource_id") == plant.resource_id)
        return np.maximum(hourly_pmax(plant) - hourly_outage_mw(own), 0)
