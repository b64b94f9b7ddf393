"""The NQC list, and the tables that choose and feed its counting methods."""

from firmcap.schemas.table import FUELS, SEASONS, Table, column


class _Listed(Table):
    compliance_year: int = column()
    month: int = column(ge=1, le=12)
    resource_id: str = column()


class CountingMethods(_Listed):
    """The counting method of each listed resource: the first row of the precedence table that fits it."""

    method: str = column("The counting method.")

    class Config:
        name = "counting_methods"
        metadata = {"key": ["compliance_year", "month", "resource_id"]}


class HydroBids(_Listed):
    """The bids behind hydro's NQC: those of the month's season, pooled over years."""

    service_hours: int = column("Pooled hours in which the resource was in service.", ge=0)
    observed_hours: int = column("Those of them on days that the bids cover.", ge=0)
    median_mw: float = column("The median bid, scaled up for later rises in Pmax, MW.", nullable=True, ge=0)
    low_mw: float = column("The bid at ucap.hydro_low_percentile, scaled likewise, MW.", nullable=True, ge=0)
    weighted_mw: float = column("The weighted sum of the two, MW.", nullable=True, ge=0)

    class Config:
        name = "hydro_bids"
        metadata = {"key": ["compliance_year", "month", "resource_id"]}


class NqcList(_Listed):
    """The capacity that each resource may sell in each month."""

    fuel: str = column(isin=FUELS)
    method: str = column("The counting method.")
    qc_mw: float = column(nullable=True, ge=0)
    dqc_mw: float = column(nullable=True, ge=0)
    availability_factor: float = column("NQC over DQC; 1 where DQC is 0.", nullable=True, ge=0, le=1)
    nqc_mw: float = column("Net qualifying capacity, MW. Empty when it cannot be counted.", nullable=True, ge=0)
    must_offer_mw: float = column("The must-offer obligation, which is the DQC, MW.", nullable=True, ge=0)
    note: str = column("Why a value is empty, adjusted or flagged.", nullable=True)
    qc_method: str = column("The method that gave the QC, such as elcc or exceedance.")
    season: str = column(isin=SEASONS)
    pmax_mw: float = column(gt=0)
    method_factor: float = column("The WSAAF or performance that the method used.", nullable=True, ge=0, le=1)
    method_mw: float = column("The NQC by the method, before any adjustment, MW.", nullable=True, ge=0)
    adjustment_reason: str = column("The reason of the adjustment that set the NQC.", nullable=True)
    adjustment_file: str = column("The input file that holds that adjustment.", nullable=True)
    adjustment_line: int = column("Its line in that file.", nullable=True)

    class Config:
        name = "nqc_list"
        metadata = {"key": ["compliance_year", "month", "resource_id"]}


class LocalUcapRequirements(Table):
    """Local requirements converted from deliverable QC to NQC, by the ratio of the area's August totals."""

    compliance_year: int = column()
    local_area: str = column()
    requirement_mw: float = column("The requirement in terms of DQC, MW.", ge=0)
    dqc_mw: float = column("August DQC of the area's counted resources, MW.", nullable=True)
    nqc_mw: float = column("Their August NQC, MW.", nullable=True)
    ucap_requirement_mw: float = column("The requirement in terms of NQC, MW.", nullable=True, ge=0)
    note: str = column("Why it is empty, or which resources are not in the ratio.", nullable=True)

    class Config:
        name = "local_ucap_requirements"
        metadata = {"key": ["compliance_year", "local_area"]}
