"""From showings to each load-serving entity's position."""

from datetime import date
from typing import Any

from firmcap.schemas.table import FUELS, Table, column

TESTS = ("system", "local", "flex", "slice")
LEVELS = ("lse", "lra", "system", "fleet")
PROBLEMS = ("oversold", "not_on_list", "above_efc", "wrong_category")
ROLES = ("firm", "demand_response", "wind", "solar", "storage", "hybrid")


def _buyer() -> Any:
    return column("Load-serving entity; empty for showings that name none.", nullable=True)


def _tested() -> Any:
    return column("Load-serving entity, or `fleet` for the whole fleet.")


def _hour_ending() -> Any:
    return column("Pacific hour ending, 1 to 24.", ge=1, le=24)


def _required_mw() -> Any:
    return column("Load × (1 + position.reserve_margin), MW.", ge=0)


class _Month(Table):
    compliance_year: int = column()
    month: int = column(ge=1, le=12)


class _Showing(_Month):
    lse: str = _buyer()
    resource_id: str = column()
    first_day: date = column("First day of a stretch of the month in which no showing starts or ends.")
    last_day: date = column("Last day of that stretch.")
    shown_mw: float = column("MW that the LSE shows on each of those days.", ge=0)
    all_shown_mw: float = column("MW that all LSEs show against the same limit.", ge=0)
    limit_mw: float = column("The most that all LSEs may show; empty if the list gives none.", nullable=True, ge=0)
    counted_mw: float = column("MW that count for the LSE.", ge=0)
    problem: str = column("Why the showing is cut or left out.", nullable=True, isin=PROBLEMS)
    source_file: str = column("The input file of the showing's first row.")
    source_line: int = column("That row's line.")


class CountedShowings(_Showing):
    """System and local showings: cut pro rata to the resource's DQC, then multiplied by its NQC / DQC."""

    fuel: str = column(nullable=True, isin=FUELS)
    availability_factor: float = column("The list's NQC / DQC.", nullable=True, ge=0)

    class Config:
        name = "counted_showings"
        metadata = {"key": ["compliance_year", "month", "lse", "resource_id", "first_day"]}


class CountedFlexShowings(_Showing):
    """Flexible showings: left out in too good a category, and cut pro rata to the resource's EFC."""

    category: int = column("The category shown: 1 base, 2 peak, 3 super-peak.", isin=(1, 2, 3))
    flex_category: int = column("The best category in which the resource may be shown.", nullable=True)

    class Config:
        name = "counted_flex_showings"
        metadata = {"key": ["compliance_year", "month", "lse", "resource_id", "category", "first_day"]}


class ShowingProblems(_Month):
    """Each showing that is cut or left out, on the day of the month on which it loses most."""

    lse: str = _buyer()
    resource_id: str = column()
    problem: str = column("oversold, not_on_list, above_efc or wrong_category.", isin=PROBLEMS)
    shown_mw: float = column("MW that the LSE shows.", ge=0)
    counted_mw: float = column("MW that count for it.", ge=0)
    trade_date: date = column("The first day on which it loses that much.")
    detail: str = column("The problem in words.")
    source_file: str = column("The input file of the showing's first row.")
    source_line: int = column("That row's line.")

    class Config:
        name = "showing_problems"
        metadata = {"key": ["compliance_year", "month", "lse", "resource_id", "problem"]}


class EfcList(_Month):
    """Effective flexible capacity: the most that each listed resource may be shown as flexible."""

    resource_id: str = column()
    efc_mw: float = column("Effective flexible capacity, MW. Empty where it is unknown.", nullable=True, ge=0)
    flex_category: int = column("The best category in which it may be shown.", isin=(1, 2, 3))
    method: str = column("ineligible, given, import, storage, long_start, short_start or unknown.")
    fuel: str = column(isin=FUELS)
    dqc_mw: float = column(nullable=True, ge=0)
    note: str = column("Why the EFC is empty, and which defaults stand in for attributes.", nullable=True)

    class Config:
        name = "efc_list"
        metadata = {"key": ["compliance_year", "month", "resource_id"]}


class LseRequirements(_Month):
    """What each LSE needs in each hour of the month's worst day."""

    lse: str = column()
    hour_ending: int = _hour_ending()
    load_mw: float = column("Forecast load, MW.", ge=0)
    required_mw: float = _required_mw()
    source_file: str = column()
    source_line: int = column()

    class Config:
        name = "lse_requirements"
        metadata = {"key": ["compliance_year", "month", "lse", "hour_ending"]}


class FleetDays(_Month):
    """The system's load on each month's peak day of a past year, with that month's dependable wind and solar."""

    hour_ending: int = _hour_ending()
    trade_date: date = column("The day, among those with 24 hours of load, that holds the month's highest hour.")
    load_mw: float = column("The system's mean load in that hour of that day, MW.", ge=0)
    required_mw: float = _required_mw()
    wind_mw: float = column("The exceedance of the system's wind in that month and hour, MW.", ge=0)
    solar_mw: float = column("The same for solar, MW.", ge=0)

    class Config:
        name = "fleet_days"
        metadata = {"key": ["compliance_year", "month", "hour_ending"]}


class ResourceProfiles(_Month):
    """What each listed wind and solar resource gives in each hour of the worst day, where that is known."""

    resource_id: str = column()
    hour_ending: int = _hour_ending()
    factor: float = column("Output as a fraction of Pmax.", ge=0, le=1)
    basis: str = column("The profile of its region or its fuel, or its meter.", isin=("region", "fuel", "meter"))
    metered_hours: int = column("The hours of meter data behind the factor.", nullable=True)
    source_file: str = column("The input file that holds the profile's row.", nullable=True)
    source_line: int = column("That row's line.", nullable=True)

    class Config:
        name = "resource_profiles"
        metadata = {"key": ["compliance_year", "month", "resource_id", "hour_ending"]}


class SliceResources(_Month):
    """What each LSE brings to the slice-of-day test, from its day with the least counted MW."""

    lse: str = _tested()
    resource_id: str = column()
    role: str = column("firm, demand_response, wind, solar, storage or hybrid.", isin=ROLES)
    counted_mw: float = column("Counted MW; for the fleet, the NQC.", gt=0)
    rated_mw: float = column("For wind and solar, counted MW × Pmax / QC.", nullable=True, ge=0)
    hours: float = column("For storage and hybrids, stored energy / DQC.", nullable=True, ge=0)
    efficiency: float = column("For storage, the round trip's efficiency.", nullable=True, gt=0, le=1)
    defaults: str = column("The attributes that it lacks, for which rules stand in.", nullable=True)

    class Config:
        name = "slice_resources"
        metadata = {"key": ["compliance_year", "month", "lse", "resource_id"]}


class SliceStack(_Month):
    """Supply against the requirement in each hour of the worst day, with storage placed for the best position."""

    lse: str = _tested()
    hour_ending: int = _hour_ending()
    required_mw: float = _required_mw()
    firm_mw: float = column("Flat resources, and demand response in the assessment hours, MW.", ge=0)
    wind_mw: float = column("Wind, MW.", ge=0)
    solar_mw: float = column("Solar, MW.", ge=0)
    storage_mw: float = column("Discharge of storage and hybrids, MW.", ge=0)
    position_mw: float = column("The month's position, the same in every hour, MW.")
    spare_mw: float = column("Supply less the requirement and the position, MW.", ge=0)
    charging_mw: float = column("The day's charging energy, spread over the hours pro rata to spare_mw.", ge=0)
    binding: str = column("What limits the position.", isin=("hour", "stored_energy", "charging"))

    class Config:
        name = "slice_stack"
        metadata = {"key": ["compliance_year", "month", "lse", "hour_ending"]}


class _Position(_Month):
    lse: str = column("Who is tested: an LSE, an LRA, `system` or `fleet`. See level.")
    level: str = column("lse; or lra and system, in the flexible test; or fleet, in the slice test.", isin=LEVELS)
    required_mw: float = column("What is required, MW. In the slice test, that of hour_ending.", ge=0)
    counted_mw: float = column("What counts, MW. In the slice test, the requirement plus the position.")
    position_mw: float = column("Counted less required, MW. A negative one is a shortfall.")
    binding: str = column(
        "What limits it: hour, stored_energy or charging; in the flexible test peak_cap or super_peak_cap.",
        nullable=True,
    )
    trade_date: date = column("The day whose showings count: the month's first with the least MW.", nullable=True)


class FlexPositions(_Position):
    """The flexible test of each LSE, each LRA and the whole system, by category."""

    flex1_mw: float = column("Base flexibility within the resources' EFC, MW.", ge=0)
    flex2_mw: float = column("Peak flexibility within their EFC, before the cap, MW.", ge=0)
    flex3_mw: float = column("Super-peak flexibility within their EFC, before the caps, MW.", ge=0)
    peak_mw: float = column("The requirement's peak part, MW.", ge=0)
    super_peak_mw: float = column("The requirement's super-peak part, MW.", ge=0)

    class Config:
        name = "flex_positions"
        metadata = {"key": ["compliance_year", "month", "lse"]}


class Positions(_Position):
    """What counts less what is required, for each LSE, month and test."""

    test: str = column("system, local, flex or slice.", isin=TESTS)
    local_area: str = column("The local capacity area, in the local test.", nullable=True)
    hour_ending: int = column("The peak hour; in the slice test, the tightest before storage.", nullable=True)
    note: str = column("What to know when reading the row.", nullable=True)

    class Config:
        name = "positions"
        metadata = {"key": ["compliance_year", "month", "lse", "test", "local_area"]}


class EquivalentMargins(_Month):
    """The reserve margin that buys the same plants under the list as position.reserve_margin does under DQC."""

    reserve_margin: float = column("The margin that the tests use.")
    dqc_mw: float = column("DQC of the list's counted resources, MW.", ge=0)
    nqc_mw: float = column("Their NQC, MW.", ge=0)
    equivalent_margin: float = column("(1 + margin) × NQC / DQC − 1; empty without any DQC.", nullable=True)

    class Config:
        name = "equivalent_margins"
        metadata = {"key": ["compliance_year", "month"]}
