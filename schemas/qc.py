"""Qualifying capacity, and the steps that lead to it."""

from firmcap.schemas.table import FUELS, Table, column

METHODS = ("declared", "dispatchable", "elcc", "exceedance", "non_dispatchable", "load_impacts")


class QualifyingCapacity(Table):
    """Each listed resource's QC and deliverable QC by month, with what they were made from."""

    compliance_year: int = column()
    month: int = column(ge=1, le=12)
    resource_id: str = column()
    fuel: str = column(isin=FUELS)
    qc_method: str = column(
        "What gave the QC: declared, dispatchable, elcc, exceedance, non_dispatchable, load_impacts or adjustment.",
        isin=(*METHODS, "adjustment"),
    )
    qc_mw: float = column("Qualifying capacity, MW. Empty when it cannot be counted.", nullable=True, ge=0)
    dqc_mw: float = column("The deliverable part of the QC, MW.", nullable=True, ge=0)
    note: str = column("Why a value is empty, capped, adjusted or flagged.", nullable=True)
    pmax_mw: float = column(gt=0)
    method: str = column("The method of the resource's class: qc_method before any adjustment.", isin=METHODS)
    method_mw: float = column("The QC by that method, MW.", nullable=True, ge=0)
    declared_mw: float = column("The declared value that the method took, before any cap, MW.", nullable=True)
    declared_year: int = column("The year for which that value was declared.", nullable=True)
    elcc_factor: float = column("The ELCC factor that the method took.", nullable=True)
    source_file: str = column("The input file that holds the declared value or ELCC factor.", nullable=True)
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
