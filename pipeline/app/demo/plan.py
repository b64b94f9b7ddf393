"""The years that a synthetic project spans, and the settings that give it its size."""

import zlib
from dataclasses import dataclass
from datetime import date

import numpy as np

DEMO_YEAR = 2026
"""The year of the NQC list and the flex study."""
DEMO_CALENDAR_YEAR = 2024
"""The year of RAAIM and the outage statistics, and the flex study's base year."""

FIRST_DAY = date(DEMO_YEAR - 5, 11, 1)
LAST_DAY = date(DEMO_CALENDAR_YEAR, 12, 31)
LIST_YEARS = (DEMO_YEAR - 1, DEMO_YEAR)
FORECAST_YEARS = (DEMO_YEAR, DEMO_YEAR + 1, DEMO_YEAR + 2)


@dataclass(frozen=True)
class Plan:
    """How large a synthetic project is. The defaults give the demo."""

    seed: int = 2026
    resources: int = 45
    """A larger fleet repeats the demo's 45 plants at other sizes. A third of any fleet is metered."""
    lses: int = 6
    load_minutes: int = 5
    meter_minutes: int | None = None
    """One step for every meter. Unset, each plant has its own: 5, 15 or 60 minutes."""
    meter_from: date = FIRST_DAY
    small_derates: float = 20
    """Slight, short derates per resource and year. They set the length of the daily outage report."""
    daily_outage_files: bool = False

    def random(self, subject: str) -> np.random.Generator:
        """A stream of its own for each subject, so that a feed is the same whichever others are written."""
        return np.random.default_rng([self.seed, zlib.crc32(subject.encode())])
