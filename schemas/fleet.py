"""The fleet through time: who is in service when, and with which attributes."""

import polars as pl

from firmcap.schemas.table import FUELS, SEASONS, Table, column


class _Attributes(Table):
    resource_id: str = column()
    name: str = column("The resource's name.", nullable=True)
    fuel: str = column(isin=FUELS)
    pmax_mw: float = column(gt=0)
    cod: pl.Date = column("First day in service; empty if it always was.", nullable=True)
    dispatchable: bool = column("The ISO can dispatch it.")
    qf: bool = column("A qualifying facility.")
    use_limited: bool = column("A use-limited resource.")
    deliverability: str = column("full, partial or energy_only.", isin=("full", "partial", "energy_only"))
    deliverable_mw: float = column("Deliverable MW, where given.", nullable=True, ge=0)
    poi_mw: float = column("Limit at the point of interconnection, MW.", nullable=True, ge=0)
    scheduling_coordinator: str = column("The scheduling coordinator.", nullable=True)
    provider: str = column("The demand response provider.", nullable=True)
    pool_owner: str = column("An import's coordinator or a program's provider, whose record it shares.", nullable=True)
    local_area: str = column(nullable=True)
    service_area: str = column("The utility service area.", nullable=True)
    retired_on: pl.Date = column("First day out of service.", nullable=True)
    dispatchable_given: bool = column("A file says whether it is dispatchable. If not, that is the default.")
    ra_eligible: bool = column("It may be sold as resource adequacy.")
    raaim_exempt: bool = column("RAAIM does not assess it. Empty where no file says.", nullable=True)
    technology: str = column("The technology, where given.", nullable=True)
    region: str = column("The region whose wind or solar profile it takes.", nullable=True)
    energy_mwh: float = column("The energy that it can store, MWh.", nullable=True)
    charge_mw: float = column("The MW at which it can charge, where given.", nullable=True)
    efficiency: float = column("Round-trip efficiency as a fraction, where given.", nullable=True)
    pmin_mw: float = column("Minimum output, MW.", nullable=True)
    ramp_mw_per_min: float = column("Ramp rate, MW a minute.", nullable=True)
    start_minutes: float = column("Minutes from a cold start to Pmin.", nullable=True)
    efc_mw: float = column("Effective flexible capacity, where given, MW.", nullable=True)
    flex_category: int = column("The best flexible category in which it may be shown, where given.", nullable=True)
    caveat: str = column("What a reader of its figures should know.", nullable=True)
    source_file: str = column("The input file that gives its Pmax. resource_attributes has that of each attribute.")
    source_line: int = column()


class ReportedResources(Table):
    """What the outage reports say of each resource in them, and when they first name it."""

    resource_id: str = column()
    name: str = column("The name in its row that starts last.", nullable=True)
    pmax_mw: float = column("The Pmax in its last row that gives one, MW.", nullable=True, gt=0)
    source_file: str = column("The input file that holds that row.")
    source_line: int = column()
    first_day: pl.Date = column("The Pacific day on which its first row starts.")
    days_unseen: int = column("Days from the first covered day to that one.")
    first_file: str = column("The input file that holds its first row.")
    first_line: int = column("That row's line.")

    class Config:
        name = "reported_resources"
        metadata = {"key": ["resource_id"]}


class ResourcePeriods(_Attributes):
    """Each stretch of days in which a resource is in service with the same attributes."""

    from_day: pl.Date = column("First day of the period; 1900-01-01 if it has no start.")
    to_day: pl.Date = column("The day after its last; 2300-01-01 if it has no end.")
    from_hour: int = column("The start of from_day, in hours since 1970 UTC.")
    to_hour: int = column("The start of to_day, in hours since 1970 UTC.")

    class Config:
        name = "resource_periods"
        metadata = {"key": ["resource_id", "from_day"]}


class ResourceMonths(_Attributes):
    """Who is on the list in each month, with the attributes of its last day in service that month."""

    compliance_year: int = column()
    month: int = column(ge=1, le=12)
    season: str = column(isin=SEASONS)
    from_day: pl.Date = column("First day of the period whose attributes these are.")

    class Config:
        name = "resource_months"
        metadata = {"key": ["compliance_year", "month", "resource_id"]}


class ResourceAttributes(Table):
    """Each attribute of each period of a resource, with the input row that gave it."""

    resource_id: str = column()
    from_day: pl.Date = column("First day of the period, as in resource_periods.")
    attribute: str = column("A column of resource_periods.")
    value: str = column("Its value, as text.")
    origin: str = column(
        "resources, reports, corrections, inferred, or default where no file gives it.",
        isin=("resources", "reports", "corrections", "inferred", "default"),
    )
    effective_from: pl.Date = column("The day from which that row holds; empty if it always does.", nullable=True)
    reason: str = column("A correction's reason, or what a start was inferred from.", nullable=True)
    source_file: str = column("The input file that holds the row. Empty for a default.", nullable=True)
    source_line: int = column(nullable=True)

    class Config:
        name = "resource_attributes"
        metadata = {"key": ["resource_id", "from_day", "attribute"]}


class _MonthlyQc(Table):
    resource_id: str = column()
    year: int = column("First year for which the value holds.")
    month: int = column(ge=1, le=12)
    qc_mw: float = column("The value before any cap, MW.", ge=0)
    basis: str = column(
        "declared, or filled where its file marks it so; or from the reports: own_month, nearest_month or fuel.",
        isin=("declared", "filled", "own_month", "nearest_month", "fuel"),
    )
    note: str = column("Where a value of another month or of its fuel comes from.", nullable=True)
    source_file: str = column("The input file that holds the value. Empty for one of its fuel.", nullable=True)
    source_line: int = column(nullable=True)


class ReportedQc(_MonthlyQc):
    """Each resource's QC by the outage reports' NQC column, in each month of the records."""

    class Config:
        name = "reported_qc"
        metadata = {"key": ["resource_id", "year", "month"]}


class StatedQc(_MonthlyQc):
    """What is read as declared QC: the feed's values, and reported_qc for each resource that has none there."""

    caveat: str = column("The declared row's caveat.", nullable=True)

    class Config:
        name = "stated_qc"
        metadata = {"key": ["resource_id", "year", "month"]}
