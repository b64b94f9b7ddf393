"""The weather that load, output and outages share, so that they move together."""

from datetime import date

import numpy as np

from firmcap.pipeline.app.demo.plan import FIRST_DAY, LAST_DAY, Plan
from firmcap.pipeline.app.demo.timeline import DAYS_OF_YEAR, HOURS, Floats, Timeline, bump, hour_of

SUMMER = bump(DAYS_OF_YEAR, 220, 58, 365)
SPRING = bump(DAYS_OF_YEAR, 95, 28, 365)


def drift(random: np.random.Generator, length: int, memory: int) -> Floats:
    """Noise of unit variance that changes little over `memory` steps."""
    window = np.hanning(2 * memory + 1)
    noise = random.standard_normal(length + 2 * memory)
    return np.convolve(noise, window / np.sqrt((window**2).sum()), mode="valid").astype(float)


class Weather:
    """Heat, cloud and water for each day, and wind for each hour."""

    def __init__(self, plan: Plan) -> None:
        random = plan.random("weather")
        days = len(SUMMER)
        self.heat = _heat_waves(random)
        self.warmth = drift(random, days, 3)
        self.clearness = np.clip(0.88 + 0.1 * SUMMER + 0.16 * (1 - SUMMER) * drift(random, days, 2), 0.3, 1)
        snowmelt = bump(DAYS_OF_YEAR, 150, 85, 365)
        self.water = np.clip(0.55 + 0.35 * snowmelt + 0.1 * drift(random, days, 120), 0.2, 1)
        self.gusts = drift(random, HOURS, 20)

    def sun(self, timeline: Timeline) -> Floats:
        """Solar output as a share of capacity."""
        season = timeline.from_daily(np.cos(2 * np.pi * (DAYS_OF_YEAR - 172) / 365))
        from_noon = np.minimum(np.abs(timeline.clock - 12) / (6.1 + 1.25 * season), 1)
        height: Floats = np.tanh(2.6 * np.cos(np.pi / 2 * from_noon)) * (0.84 + 0.12 * season)
        return height * timeline.from_daily(self.clearness)

    def wind(self, timeline: Timeline) -> Floats:
        """Wind output as a share of capacity: best on early summer nights, poor in a heat wave."""
        daily = timeline.from_daily(1.3 * bump(DAYS_OF_YEAR, 155, 80, 365) - 0.9 * self.heat)
        gusts = np.interp(timeline.hours, np.arange(HOURS), self.gusts)
        strength = -1.9 + daily + 0.8 * bump(timeline.clock, 22, 6, 24) + 0.8 * gusts
        return np.asarray(0.95 / (1 + np.exp(-strength)), dtype=float)

    def demand(self, timeline: Timeline) -> Floats:
        """Load as a share of the peak of a strong heat wave, less rooftop solar."""
        clock = timeline.clock
        routine = 0.45 + 0.08 * bump(clock, 7.5, 2.2, 24) + 0.06 * bump(clock, 13, 4, 24)
        evening = 0.16 * bump(clock, 18.8, 3, 24)
        cooling = timeline.from_daily(0.21 * SUMMER + 0.17 * self.heat + 0.018 * self.warmth)
        afternoon = 0.3 + 0.7 * bump(clock, 17, 4.5, 24)
        return routine + evening + cooling * afternoon - 0.05 * self.sun(timeline)


def _heat_waves(random: np.random.Generator) -> Floats:
    """For each day, 0 to about 1. Every summer has a wave in July, August and September."""
    days = np.arange(len(SUMMER), dtype=float)
    heat = np.zeros(len(days))
    for year in range(FIRST_DAY.year + 1, LAST_DAY.year + 1):
        for month, latest in ((7, 24), (8, 22), (9, 12)):
            centre = hour_of(date(year, month, int(random.integers(5, latest)))) / 24
            heat += random.uniform(0.6, 1) * np.exp(-(((days - centre) / random.uniform(2, 4)) ** 2))
    return heat
