"""The acronyms that a page spells out, under the heading of the section that uses them first."""

import re

TERMS = {
    "AAH": "availability assessment hours",
    "CAISO": "California Independent System Operator",
    "CPM": "Capacity Procurement Mechanism",
    "CPUC": "California Public Utilities Commission",
    "DMM": "the ISO's Department of Market Monitoring",
    "DQC": "deliverable qualifying capacity",
    "DR": "demand response",
    "EFC": "effective flexible capacity",
    "EFORd": "equivalent forced outage rate during demand",
    "ELCC": "effective load carrying capability",
    "HE": "hour ending, Pacific time",
    "ISO": "the California Independent System Operator",
    "LRA": "local regulatory authority",
    "LSE": "load-serving entity",
    "MSSC": "most severe single contingency",
    "MW": "megawatts",
    "NQC": "net qualifying capacity",
    "Pmax": "maximum output",
    "QC": "qualifying capacity",
    "QF": "qualifying facility",
    "RA": "resource adequacy",
    "RAAIM": "Resource Adequacy Availability Incentive Mechanism",
    "SAAF": "seasonal average availability factor",
    "UCAP": "unforced capacity",
    "WSAAF": "weighted seasonal average availability factor",
}
_TERM = re.compile(rf"\b({'|'.join(TERMS)})(?:s|\d+)?\b")


def spell_out(text: str, known: set[str]) -> dict[str, str]:
    """The meanings of the text's acronyms that are not `known`, in their order. They are then known."""
    new = {term: TERMS[term] for term in _TERM.findall(text) if term not in known}
    known.update(new)
    return new
