"""Availability in the assessment hours: by hour, by season, weighted over years, and by outage."""

from firmcap.schemas.table import SEASONS, Instant, Table, column

POOLED_METHODS = ("import", "demand_response", "qf")


class ExemptOutages(Table):
    """The outages that an adjustment exempts from a year's list."""

    compliance_year: int = column()
    resource_id: str = column()
    outage_id: str = column()
    reason: str = column("The adjustment's reason.")
    source_file: str = column()
    source_line: int = column()

    class Config:
        name = "exempt_outages"
        metadata = {"key": ["compliance_year", "resource_id", "outage_id"]}


class HourlyUnavailability(Table):
    """The assessment hours in which a resource in service was not fully available."""

    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    resource_id: str = column()
    hour_start: Instant = column()
    pmax_mw: float = column(gt=0)
    outage_mw: float = column("The hour's mean of counting outages, capped at Pmax, MW.", ge=0)
    huf: float = column("Hourly unavailability factor. A hybrid's includes its dynamic limits.", gt=0, le=1)

    class Config:
        name = "hourly_unavailability"
        metadata = {"key": ["resource_id", "hour_start"]}


class SeasonalAvailability(Table):
    """Each resource's mean availability in a season's assessment hours, by its own outages."""

    assessment_year: int = column()
    season: str = column(isin=SEASONS)
    resource_id: str = column()
    observed_hours: int = column("Assessment hours during its time in service.", ge=1)
    saaf: float = column("Seasonal average availability factor: 1 less the mean HUF.", ge=0, le=1)
    counted: bool = column("Enough hours were observed for the season to count.")

    class Config:
        name = "seasonal_availability"
        metadata = {"key": ["assessment_year", "season", "resource_id"]}


class _Term(Table):
    compliance_year: int = column()
    season: str = column(isin=SEASONS)
    resource_id: str = column()
    term: int = column("1 for the newest season that counts.", ge=1)
    assessment_year: int = column("The season's year. Empty for a new resource's term of 1.", nullable=True)
    weight: float = column("The term's weight.", ge=0, le=1)


class AvailabilityTerms(_Term):
    """The terms that add up to each WSAAF: a weight times a season's factor."""

    saaf: float = column("The season's factor, or 1 for a new resource's term.", ge=0, le=1)
    observed_hours: int = column("Assessment hours behind the factor.", nullable=True)

    class Config:
        name = "availability_terms"
        metadata = {"key": ["compliance_year", "season", "resource_id", "term"]}


class AvailabilityFactors(Table):
    """Each listed resource's availability by its own outages, weighted over years. Not every method uses it."""

    compliance_year: int = column()
    season: str = column(isin=SEASONS)
    resource_id: str = column()
    seasons_counted: int = column("How many past seasons count. With none the factor is 1.", ge=0)
    wsaaf: float = column("Weighted seasonal average availability factor.", ge=0, le=1)

    class Config:
        name = "availability_factors"
        metadata = {"key": ["compliance_year", "season", "resource_id"]}


class OutageImpacts(Table):
    """Each outage's part of 1 less the WSAAF. A hybrid's dynamic limits have a row of their own."""

    compliance_year: int = column()
    season: str = column(isin=SEASONS)
    resource_id: str = column()
    outage_id: str = column("The outage's ID, or '(dynamic limits)'.")
    nature_of_work: str = column("The nature of work under which the outage cost most.")
    factor_lost: float = column("What the outage takes from the WSAAF.", ge=0)

    class Config:
        name = "outage_impacts"
        metadata = {"key": ["compliance_year", "season", "resource_id", "outage_id"]}


class PoolTerms(_Term):
    """The terms of the factor of imports, demand response and QFs, which comes from the record of a pool."""

    method: str = column("import, demand_response or qf.", isin=POOLED_METHODS)
    pool: str = column("The scheduling coordinator or provider, or the resource itself where it stands alone.")
    factor: float = column("The pool's factor in the season, or 1 for a new pool's term.", ge=0, le=1)
    observed: int = column("Assessment hours with imports shown, or intervals dispatched.", nullable=True)
    expected_mw: float = column("Shown or dispatched MW, summed over them.", nullable=True)
    short_mw: float = column("MW out, cut or not delivered, summed over them.", nullable=True)

    class Config:
        name = "pool_terms"
        metadata = {"key": ["compliance_year", "season", "resource_id", "method", "pool", "term"]}
