"""What stands behind a factor: its interval, and the records that lowered a pool's."""

from firmcap.schemas.table import SEASONS, Instant, Table, column
from firmcap.schemas.ucap.availability import POOLED_METHODS


class AvailabilityIntervals(Table):
    """A bootstrap interval for each WSAAF, from whole days of assessment hours. It never changes the NQC."""

    compliance_year: int = column()
    season: str = column(isin=SEASONS)
    resource_id: str = column()
    wsaaf: float = column("The factor, as in availability_factors.", ge=0, le=1)
    wsaaf_low: float = column("The interval's lower end. Empty when no season counts.", nullable=True, ge=0, le=1)
    wsaaf_high: float = column("The interval's upper end. Empty when no season counts.", nullable=True, ge=0, le=1)
    confidence: float = column("The share of the draws that lie between the two.", gt=0, lt=1)

    class Config:
        name = "availability_intervals"
        metadata = {"key": ["compliance_year", "season", "resource_id"]}


class PoolImpacts(Table):
    """Each outage's, transmission cut's or day's short dispatch's part of 1 less the factor of a pool."""

    compliance_year: int = column()
    season: str = column(isin=SEASONS)
    method: str = column("import, demand_response or qf.", isin=POOLED_METHODS)
    pool: str = column("The scheduling coordinator or provider, or the resource itself where it stands alone.")
    alone: bool = column("The pool is a resource that stands alone.")
    resource_id: str = column("The member of the pool that fell short.")
    outage_id: str = column("The outage's ID, or '(cut TIME)' or '(dispatch DAY)'.")
    nature_of_work: str = column("The outage's nature of work, TRANSMISSION_CUT or SHORT_DISPATCH.")
    start: Instant = column("Start of the first row that cost anything, UTC.")
    end: Instant = column("End of the last such row, UTC. Empty for dispatches.", nullable=True)
    most_mw: float = column("The most MW out, cut or not delivered in one of those rows.", ge=0)
    factor_lost: float = column("What it takes from the pool's factor.", ge=0)
    source_file: str = column("The input file that holds its costliest row.")
    source_line: int = column()

    class Config:
        name = "pool_impacts"
        metadata = {"key": ["compliance_year", "season", "method", "pool", "alone", "resource_id", "outage_id"]}
