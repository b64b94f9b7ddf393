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
    qc_mw: float = column(
        "Qualifying capacity, MW: the declared value, or that of qc_method (CPUC QC manual, 2010). "
        "qualifying_capacity has its terms and its input row.",
        nullable=True,
        ge=0,
    )
    dqc_mw: float = column(
        "Deliverable QC, MW: qc_mw if fully deliverable, min(qc_mw, deliverable_mw) if partly, and 0 if energy-only or "
        "not eligible (CPUC QC manual, 2010, section 4).",
        nullable=True,
        ge=0,
    )
    availability_factor: float = column(
        "nqc_mw / dqc_mw, and 1 where dqc_mw is 0. Under the method standard it is the WSAAF of availability_factors: "
        "the sum over years of weight × SAAF (CAISO, RA Enhancements Sixth Revised Straw Proposal, 2021).",
        nullable=True,
        ge=0,
        le=1,
    )
    nqc_mw: float = column(
        "Net qualifying capacity, MW: dqc_mw × availability_factor, by its method or an adjustment (CAISO, RA "
        "Enhancements Sixth Revised Straw Proposal, 2021). Empty when it cannot be counted.",
        nullable=True,
        ge=0,
    )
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
