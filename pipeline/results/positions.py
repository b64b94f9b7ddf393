"""Positions in words, as the report and `explain` give them."""

import math

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.lists import Row

TESTS = {"slice": "Slice of day", "system": "System", "local": "Local", "flex": "Flexible"}
BINDINGS = {
    "stored_energy": "stored energy",
    "charging": "charging energy",
    "peak_cap": "the cap on peak and super-peak",
    "super_peak_cap": "the cap on super-peak",
}
SHORT_MW = -0.005
"""A position at or below this is a shortfall. One above it is published as 0.00 or more."""


def name_test(position: Row) -> str:
    """A row's test, with its local area."""
    return ", ".join(filter(None, (TESTS[position["test"]], position["local_area"])))


def name_binding(position: Row) -> str | None:
    return f"HE{position['hour_ending']}" if position["binding"] == "hour" else BINDINGS.get(position["binding"])


def describe_position(position: Row) -> str:
    """A row of `positions`: how long or short it is, what binds, and what would cure a slice or flex test."""
    position_mw, binding = position["position_mw"], name_binding(position)
    is_short = position_mw <= SHORT_MW
    verdict = "Just met" if not is_short and position_mw < -SHORT_MW else None
    verdict = verdict or f"{'Short' if is_short else 'Long'} by {number(abs(position_mw), ',.2f')} MW"
    if position["test"] == "slice":
        # Rounded up, so that buying this much is enough.
        cure_mw = number(math.ceil(round(-100 * position_mw, 4)) / 100, ",.2f")
        raised = " (rounded up)" * (cure_mw != number(-position_mw, ",.2f"))
        text = f"{verdict}: {binding} binds."
        text += f" Another {cure_mw} MW{raised}, counted round the clock, would cure it." * is_short
    else:
        counted, required = (number(position[key], ",.2f") for key in ("counted_mw", "required_mw"))
        where = binding and (f" in {binding}" if position["test"] == "system" else f", after {binding}")
        text = f"{verdict}: {counted} MW count against {required} MW{where or ''}."
        text += " Showings in flex1 have no cap, and would cure it." * (is_short and position["test"] == "flex")
    return f"{text} {position['note']}" if position["note"] else text
