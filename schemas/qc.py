"""Qualifying capacity, and the steps that lead to it."""

import polars as pl

from firmcap.schemas.table import FUELS, Instant, Table, column

METHODS = ("declared", "dispatchable", "elcc", "exceedance", "non_dispatchable", "load_impacts")
CLASSES = ("wind", "solar", "hydro", "other")
STATUSES = ("metered", "proxy", "dropped", "missing", "uncovered", "not_started")
_CLASS = "wind, solar, hydro (not dispatchable) or other (not dispatchable)."
_DATA_YEAR = "The calendar year of the meter data."
_INITIAL = "Wind and solar: the exceedance over the included hours, MW."
_MAXIMUM = "Wind and solar: maximum capacity, the output reached in qc.maximum_exceedance of all hours, MW."


class MeteredResources(Table):
    """The resources whose meter data counts toward a list. Retired wind and solar are among them."""

    compliance_year: int = column()
    resource_id: str = column()
    qc_class: str = column(_CLASS, isin=CLASSES)
    counted_by_meter: bool = column("Its own QC rests on meter data in some month. Others only join the fleet's sums.")
    largest_pmax_mw: float = column("The largest Pmax that it ever has, MW.", gt=0)

    class Config:
        name = "metered_resources"
        metadata = {"key": ["compliance_year", "resource_id"]}


class UnclassedMeters(Table):
    """The months in which a resource with meter data counts as dispatchable only because `dispatchable` is blank."""

    compliance_year: int = column()
    month: int = column(ge=1, le=12)
    resource_id: str = column()

    class Config:
        name = "unclassed_meters"
        metadata = {"key": ["compliance_year", "month", "resource_id"]}


class ProxyOutages(Table):
    """The outage segments whose hours take proxy values in place of meter data."""

    compliance_year: int = column()
    resource_id: str = column()
    outage_id: str = column()
    start: Instant = column("Start of the segment, UTC.")
    end: Instant = column("End of the segment, UTC, not included.")
    reason: str = column(
        "forced (or urgent), temperature or long_planned.", isin=("forced", "temperature", "long_planned")
    )
    source_file: str = column()
    source_line: int = column()

    class Config:
        name = "proxy_outages"
        metadata = {"key": ["compliance_year", "resource_id", "outage_id", "start"]}


class MeterHours(Table):
    """Every hour of the meter years for each metered resource that has data, with its proxy mark."""

    compliance_year: int = column()
    resource_id: str = column()
    hour_start: Instant = column()
    year: int = column(_DATA_YEAR)
    month: int = column()
    trade_date: pl.Date = column()
    hour_ending: int = column()
    included: bool = column("The hour is one of qc.included_hours.")
    status: str = column(
        "metered; proxy (marked by an outage); dropped (marked, and no other year has a value); "
        "missing (an interval is absent); uncovered (no outage coverage); not_started (before the first month).",
        isin=STATUSES,
    )
    metered_mwh: float = column("The meter's sum, MWh. Empty when an interval is absent.", nullable=True)
    mwh: float = column("The value that counts, metered or proxy, MWh.", nullable=True)

    class Config:
        name = "meter_hours"
        metadata = {"key": ["compliance_year", "resource_id", "hour_start"]}


class MeterMonths(Table):
    """Each month of meter data: how whole it is, and its statistics if it counts."""

    compliance_year: int = column()
    resource_id: str = column()
    year: int = column(_DATA_YEAR)
    month: int = column(ge=1, le=12)
    qc_class: str = column(_CLASS, isin=CLASSES)
    started: bool = column("The resource had begun to produce.")
    included_hours: int = column("The month's included hours.")
    metered_hours: int = column("Of those, the ones with whole meter data and, but for hydro, outage coverage.")
    proxy_hours: int = column("Included hours that take a proxy value.")
    dropped_hours: int = column("Included hours that are marked and have no proxy value.")
    counted_hours: int = column("Included hours with a value, metered or proxy.")
    has_data: bool = column("Some hour has a value, and metered_hours reach coverage.min_meter_share.")
    energy_mwh: float = column("Energy in the counted hours, MWh.", nullable=True)
    mean_mw: float = column("Mean output in the counted hours, MW.", nullable=True)
    initial_qc_mw: float = column(_INITIAL, nullable=True)
    maximum_mw: float = column(_MAXIMUM, nullable=True)

    class Config:
        name = "meter_months"
        metadata = {"key": ["compliance_year", "resource_id", "year", "month"]}


class DiversityBenefits(Table):
    """What wind and solar reach together beyond the sum of their initial QCs, for each month of meter data."""

    compliance_year: int = column()
    year: int = column(_DATA_YEAR)
    month: int = column(ge=1, le=12)
    resources: int = column("Wind and solar resources with data.", ge=1)
    included_hours: int = column("The month's included hours.")
    common_hours: int = column("Of those, the ones in which all these resources have a value.")
    fleet_hours: int = column("The hours of their joint series: those in which any has a value (qc.fleet_gaps).")
    fleet_qc_mw: float = column("The exceedance of that series, MW.", nullable=True)
    initial_qc_mw: float = column("The sum of their initial QCs, MW.")
    benefit_mw: float = column("fleet_qc_mw less initial_qc_mw, and at least 0, MW.", ge=0)

    class Config:
        name = "diversity_benefits"
        metadata = {"key": ["compliance_year", "year", "month"]}


class CalculatedQc(Table):
    """The yearly values whose mean is a metered resource's QC. A year without a value has no row."""

    compliance_year: int = column()
    resource_id: str = column()
    month: int = column(ge=1, le=12)
    year: int = column(_DATA_YEAR)
    qc_class: str = column(_CLASS, isin=CLASSES)
    basis: str = column("meter (its own data) or class (Pmax × class_ratio).", isin=("meter", "class"))
    initial_qc_mw: float = column(_INITIAL, nullable=True)
    maximum_mw: float = column(_MAXIMUM, nullable=True)
    diversity_share: float = column(
        "Its share of wind and solar energy in the included hours.", nullable=True, ge=0, le=1
    )
    diversity_mw: float = column("Its part of the diversity benefit after all passes, MW.", nullable=True, ge=0)
    capped: bool = column("Maximum capacity limits that part.", nullable=True)
    class_ratio: float = column(
        "Calculated QC over maximum capacity, summed over the class's resources with data.", nullable=True
    )
    calculated_qc_mw: float = column(
        "Initial QC plus diversity, or Pmax × class_ratio; mean output for hydro and other, MW."
    )

    class Config:
        name = "calculated_qc"
        metadata = {"key": ["compliance_year", "resource_id", "month", "year"]}


class DemandResponseQc(Table):
    """Each demand response program's load impact and QC by month: its total, and its parts by local area."""

    compliance_year: int = column()
    resource_id: str = column()
    month: int = column(ge=1, le=12)
    local_area: str = column("The local area of this part. Empty: the program's total.", nullable=True)
    hours: int = column("The number of measurement hours.", ge=1)
    impact_mw: float = column("The mean load impact over those hours, MW.", nullable=True)
    service_area: str = column("The utility service area.", nullable=True)
    loss_rate: float = column("Transmission plus distribution losses, as a fraction.", nullable=True)
    qc_mw: float = column("impact_mw / (1 − loss_rate), and at least 0, MW.", nullable=True, ge=0)
    note: str = column("Why qc_mw is empty.", nullable=True)
    source_file: str = column("The input file that holds the first measurement hour.")
    source_line: int = column()

    class Config:
        name = "demand_response_qc"
        metadata = {"key": ["compliance_year", "resource_id", "month", "local_area"]}


class QualifyingCapacity(Table):
    """Each listed resource's QC and deliverable QC by month, with what they were made from."""

    compliance_year: int = column()
    month: int = column(ge=1, le=12)
    resource_id: str = column()
    fuel: str = column(isin=FUELS)
    qc_method: str = column(
        "declared, dispatchable, elcc, exceedance, non_dispatchable, load_impacts or adjustment.",
        isin=(*METHODS, "adjustment"),
    )
    qc_mw: float = column(
        "Qualifying capacity, MW, by qc_method: the declared value or Pmax (dispatchable), Pmax × factor (elcc), "
        "70% exceedance + diversity benefit (exceedance), mean metered output (non_dispatchable), or load impact / "
        "(1 − loss rate) (load_impacts). Storage has at most energy_mwh / qc.storage_hours, and an adjustment replaces "
        "any of these. Empty when it cannot be counted. Source: CPUC QC manual (2010), sections 7 to 10.",
        nullable=True,
        ge=0,
    )
    dqc_mw: float = column(
        "Deliverable qualifying capacity, MW: qc_mw if fully deliverable, min(qc_mw, deliverable_mw) if partly, and 0 "
        "if energy-only or not eligible. Source: CPUC QC manual (2010), section 4.",
        nullable=True,
        ge=0,
    )
    note: str = column("Why a value is empty, capped, adjusted or flagged.", nullable=True)
    pmax_mw: float = column(gt=0)
    method: str = column("The method of the resource's class: qc_method before any adjustment.", isin=METHODS)
    method_mw: float = column("The QC by that method, and at most energy_limit_mw, MW.", nullable=True, ge=0)
    energy_limit_mw: float = column("Storage's energy_mwh / qc.storage_hours, where it binds, MW.", nullable=True, gt=0)
    unlimited_mw: float = column("What the method gave before that limit, where it binds, MW.", nullable=True, gt=0)
    declared_mw: float = column("The declared value that the method took, before any cap, MW.", nullable=True)
    declared_year: int = column("The year for which that value was declared.", nullable=True)
    elcc_factor: float = column("The ELCC factor that the method took.", nullable=True)
    years_counted: int = column("The yearly values in calculated_qc that the mean is of.", nullable=True)
    class_ratio: float = column(
        "QC over Pmax of its class, for a non-dispatchable resource without data.", nullable=True
    )
    source_file: str = column(
        "The input file that holds the declared value, ELCC factor or first load impact.", nullable=True
    )
    source_line: int = column(nullable=True)
    adjustment_reason: str = column("The reason of the adjustment that set the QC.", nullable=True)
    adjustment_file: str = column("The input file that holds that adjustment.", nullable=True)
    adjustment_line: int = column("Its line in that file.", nullable=True)
    deliverability: str = column("full, partial or energy_only.")
    deliverable_mw: float = column("The limit on DQC, MW. Empty when fully deliverable.", nullable=True)
    planned_outage_days: int = column("Days of the month that known planned outages touch.", ge=0)
    planned_outage_flag: bool = column(
        "Those days exceed qc.planned_outage_share of the month. Empty when days without outage coverage could tip it.",
        nullable=True,
    )

    class Config:
        name = "qualifying_capacity"
        metadata = {"key": ["compliance_year", "month", "resource_id"]}
