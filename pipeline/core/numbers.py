"""How published numbers are rounded: halves away from zero, the same in every file."""

import re
from decimal import ROUND_HALF_UP, Decimal, localcontext

# Float sums differ in their last bits with the order of threads. These decimals are beyond that noise.
TRUSTED_DECIMALS = 8
_AMOUNT = re.compile(r"(^|_)(mw|mwh|usd)($|_(?!per_))")


def decimals(column: str) -> int:
    """Two decimals for MW, MWh and dollars; four for factors, shares, prices and anything else."""
    return 2 if _AMOUNT.search(column) else 4


def number(value: float | None, spec: str = ",.0f") -> str:
    """A number under a Python format spec. A missing one is a dash, and a zero has no sign."""
    if value is None:
        return "–"
    with localcontext(rounding=ROUND_HALF_UP):
        text = format(Decimal(f"{value:.{TRUSTED_DECIMALS}f}"), spec.replace("d", ".0f"))
    return text if re.search("[1-9]", text) else text.lstrip("+-")


def rounded(value: float, places: int) -> float:
    """The number that the CSV files show."""
    return float(number(value, f".{places}f"))
