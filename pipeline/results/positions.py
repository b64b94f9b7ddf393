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
    """A row of `positions`: how long or short it is, what binds, and in the slice test what would cure it."""
    position_mw, binding = position["position_mw"], name_binding(position)
    is_short = position_mw <= SHORT_MW
    verdict = "Just met" if not is_short and position_mw < -SHORT_MW else None
    verdict = verdict or f"{'Short' if is_short else 'Long'} by {number(abs(position_mw), ',.2f')} MW"
    if position["test"] == "slice":
        # Rounded up, so that buying this much is enough.
        cure_mw = math.ceil(round(-100 * position_mw, 4)) / 100
        cure = f" Another {number(cure_mw, ',.2f')} MW, counted round the clock, would cure it." if is_short else ""
        text = f"{verdict}: {binding} binds.{cure}"
    else:
        counted, required = (number(position[key], ",.2f") for key in ("counted_mw", "required_mw"))
        where = binding and (f" in {binding}" if position["test"] == "system" else f", after {binding}")
        text = f"{verdict}: {counted} MW count against {required} MW{where or ''}."
    return f"{text} {position['note']}" if position["note"] else text
