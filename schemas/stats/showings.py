"""Showings, converted from deliverable QC to UCAP."""

from typing import Any

from firmcap.schemas.table import FUELS, Table, column


def _lse() -> Any:
    return column("Load-serving entity; empty for showings that name none.", nullable=True)


def _shown_mw() -> Any:
    return column("System and local MW shown, on each LSE's day with the least counted MW.", ge=0)


def _ucap_mw() -> Any:
    return column("Counted MW: shown_mw, cut pro rata to DQC, × NQC / DQC.", ge=0)


class ConvertedShowings(Table):
    """What each LSE has shown of each resource in each month of the list's year, before and after UCAP."""

    compliance_year: int = column()
    month: int = column()
    resource_id: str = column()
    lse: str = _lse()
    fuel: str = column(isin=FUELS)
    shown_mw: float = _shown_mw()
    availability_factor: float = column("The list's NQC / DQC.", ge=0)
    ucap_mw: float = _ucap_mw()

    class Config:
        name = "converted_showings"
        metadata = {"key": ["compliance_year", "month", "resource_id", "lse"]}


class ShowingSummary(Table):
    """The showings of the list's year by month and fuel, before and after UCAP."""

    compliance_year: int = column()
    month: int = column()
    fuel: str = column(isin=FUELS)
    shown_mw: float = _shown_mw()
    ucap_mw: float = _ucap_mw()

    class Config:
        name = "showing_summary"
        metadata = {"key": ["compliance_year", "month", "fuel"]}


class ShowingSummaryByLse(Table):
    """The showings of the list's year by month and LSE, before and after UCAP."""

    compliance_year: int = column()
    month: int = column()
    lse: str = _lse()
    shown_mw: float = _shown_mw()
    ucap_mw: float = _ucap_mw()

    class Config:
        name = "showing_summary_by_lse"
        metadata = {"key": ["compliance_year", "month", "lse"]}
