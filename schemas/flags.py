"""What a reviewer must look at before signing a list."""

from firmcap.schemas.table import Table, column


class ListFlags(Table):
    """What to check before signing: a row for each flag of a resource's month. No flag changes a number."""

    compliance_year: int = column()
    month: int = column(ge=1, le=12)
    resource_id: str = column()
    flag: str = column("The kind of doubt, such as qc_borrowed or mostly_out. docs/method/flags.md lists them.")
    nqc_mw: float = column("The row's NQC, as in nqc_list, MW.", nullable=True, ge=0)
    detail: str = column("What was found; for a correction, an adjustment or a caveat, the user's own words.")
    at_stake_mw: float = column(
        "What to rank by: the MW that the doubt could move, or else the NQC. docs/method/flags.md has each.", ge=0
    )

    class Config:
        name = "list_flags"
        metadata = {"key": ["compliance_year", "month", "resource_id", "flag"]}
