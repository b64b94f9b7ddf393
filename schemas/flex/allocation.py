"""From the need to each load-serving entity's and each regulator's part of it."""

from datetime import date

from firmcap.schemas.flex import columns
from firmcap.schemas.flex.columns import Study
from firmcap.schemas.table import Instant, column


class FlexLseShares(Study):
    """Each LSE's regulator, and its shares of the peak load and of wind and solar capacity."""

    month: int = columns.month()
    lse: str = column()
    lra: str = column()
    peak_share: float = columns.share("Its share of the peak load.")
    wind_share: float = columns.share("Its share of the study year's wind capacity.")
    solar_share: float = columns.share("Its share of the study year's solar capacity.")

    class Config:
        name = "flex_lse_shares"
        metadata = {"key": ["study_year", "month", "lse"]}


class FlexBaseDays(Study):
    """The base-year days with the largest actual ramps, and the two times at which LSE load is read."""

    month: int = columns.month()
    trade_date: date = column()
    actual_ramp_mw: float = column("The day's actual primary ramp, MW.")
    start: Instant = column("The forecast ramp's starting clock time on this day, UTC.")
    end: Instant = column("Three hours later, UTC.")

    class Config:
        name = "flex_base_days"
        metadata = {"key": ["study_year", "month", "trade_date"]}


class FlexLseLoad(Study):
    """Each LSE's load at the two ends of the ramp, as a mean over the month's base days."""

    month: int = columns.month()
    lse: str = column()
    start_mw: float = column("Mean base-year load at the ramp's starting clock time, MW.")
    end_mw: float = column("Mean base-year load three hours later, MW.")

    class Config:
        name = "flex_lse_load"
        metadata = {"key": ["study_year", "month", "lse"]}


class _Month(Study):
    month: int = columns.month()


class _Lse(_Month):
    lse: str = column()


class _Parts(_Month):
    lra: str = column()
    load_mw: float = column("Its part of the change in load, MW.")
    wind_mw: float = column("Its part of the change in wind output, MW.")
    solar_mw: float = column("Its part of the change in solar output, MW.")
    reserve_mw: float = column("Its part of the reserve and epsilon, MW.")
    total_mw: float = column("Load less wind and solar, plus reserve, MW. It may be negative.")


class FlexLseAllocations(_Parts, _Lse):
    """Each LSE's contribution to the month's need."""

    class Config:
        name = "flex_lse_allocations"
        metadata = {"key": ["study_year", "month", "lse"]}


class FlexAllocations(_Parts):
    """Each local regulatory authority's share of the month's need."""

    allocation_mw: float = column("The total, or 0 where that is negative, MW.", ge=0)
    base_mw: float = column("The allocation in the base category, MW.", ge=0)
    peak_mw: float = column("The allocation in the peak category, MW.", ge=0)
    super_peak_mw: float = column("The allocation in the super-peak category, MW.", ge=0)

    class Config:
        name = "flex_allocations"
        metadata = {"key": ["study_year", "month", "lra"]}
