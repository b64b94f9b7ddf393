"""From the base year's actual series to the forecast net load."""

from datetime import date

from firmcap.schemas.flex import columns
from firmcap.schemas.flex.columns import Forecast, Study
from firmcap.schemas.table import Instant, column


class FlexActuals(Study):
    """The base year's load, wind and solar after screening: a row for every interval, empty where missing."""

    interval_start: Instant = column()
    load_mw: float = column("Actual load, MW. Empty where missing or dropped.", nullable=True)
    wind_mw: float = column("Actual wind output, MW.", nullable=True)
    solar_mw: float = column("Actual solar output, MW.", nullable=True)
    dropped_mw: float = column("The load value that was dropped as a spike, MW.", nullable=True)
    median_mw: float = column("The median that the dropped value was held against, MW.", nullable=True)

    class Config:
        name = "flex_actuals"
        metadata = {"key": ["study_year", "interval_start"]}


class FlexScreening(Study):
    """Every spike, gap and jump in the series of the studied months."""

    series: str = column("load, wind, solar or load_forecast.", isin=("load", "wind", "solar", "load_forecast"))
    finding: str = column(
        "spike (dropped), gap (no value) or jump (kept, but far from the interval before).",
        isin=("spike", "gap", "jump"),
    )
    start: Instant = column("Start of the first interval concerned, UTC.")
    end: Instant = column("End of the last interval concerned, UTC.")
    value_mw: float = column("The value of a spike, or the value after a jump, MW.", nullable=True)
    expected_mw: float = column("The median around a spike, or the value before a jump, MW.", nullable=True)

    class Config:
        name = "flex_screening"
        metadata = {"key": ["study_year", "start", "series", "finding"]}


class FlexCapacity(Forecast):
    """The system's wind and solar capacity, which scales the base year's output."""

    month: int = columns.month()
    fuel: str = column("wind or solar.", isin=("wind", "solar"))
    base_capacity_mw: float = column("Capacity in that month of the base year, MW.", gt=0)
    capacity_mw: float = column("Capacity in that month of the forecast year, MW.", ge=0)

    class Config:
        name = "flex_capacity"
        metadata = {"key": ["study_year", "forecast_year", "month", "fuel"]}


class FlexNetLoad(Forecast):
    """Forecast load, wind, solar and net load: a row for every interval, empty where missing."""

    interval_start: Instant = column()
    trade_date: date = column()
    studied: bool = column("False in the three hours after a studied month, where ramps only end.")
    load_mw: float = column("Forecast load, MW.", nullable=True)
    wind_mw: float = column("Forecast wind output, MW.", nullable=True)
    solar_mw: float = column("Forecast solar output, MW.", nullable=True)
    net_load_mw: float = column("Load less wind and solar, MW.", nullable=True)

    class Config:
        name = "flex_net_load"
        metadata = {"key": ["study_year", "forecast_year", "interval_start"]}
