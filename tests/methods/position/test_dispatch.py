"""The linear program against a bisection that knows nothing of it."""

from itertools import accumulate

import numpy as np
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from firmcap.pipeline.methods.position.dispatch import place_storage

SURPLUS = st.lists(st.integers(-150, 200), min_size=24, max_size=24)
# Power, hours, and efficiency; None is a hybrid.
BATTERY = st.tuples(st.integers(1, 120), st.sampled_from([0.5, 1, 2, 4, 8]), st.sampled_from([None, 0.5, 0.85, 1]))
BATTERIES = st.lists(BATTERY, max_size=4)


def solve(surplus, batteries):
    columns = [(mw, mw * hours, 1 / efficiency if efficiency else 0) for mw, hours, efficiency in batteries]
    return place_storage(np.array(surplus, float), *np.array(columns, float).reshape(-1, 3).T)


def most_served(needs, batteries):
    """The most MWh that batteries can give to some hours: the least cut of the flow from batteries to hours."""
    worst = sorted(needs, reverse=True)
    return min(sum(worst[k:]) + sum(mw * min(hours, k) for mw, hours, _ in batteries) for k in range(25))


def least_charging(needs, batteries):
    """What it takes to charge for `needs`. Flows form a polymatroid, so using the cheapest first is best."""
    ordered = sorted(batteries, key=lambda battery: 1 / battery[2] if battery[2] else 0)
    served = [0, *(most_served(needs, first) for first in accumulate([battery] for battery in ordered))]
    return sum((served[n + 1] - served[n]) / e for n, (*_, e) in enumerate(ordered) if e)


def is_feasible(x, surplus, batteries):
    """Hybrids give all that they have, as what no hour needs is spare. Storage gives only what is needed."""
    needs = [max(0, x - mw) for mw in surplus]
    if most_served(needs, batteries) < sum(needs) - 1e-9:
        return False
    hybrids = [battery for battery in batteries if not battery[2]]
    spare = sum(max(0, mw - x) for mw in surplus) + sum(mw * h for mw, h, _ in hybrids) - most_served(needs, hybrids)
    return least_charging(needs, batteries) <= spare + 1e-9


def bisect(surplus, batteries):
    low, high = min(surplus), max(surplus) + sum(mw for mw, *_ in batteries) + 1
    while high - low > 1e-8:
        middle = (low + high) / 2
        low, high = (middle, high) if is_feasible(middle, surplus, batteries) else (low, middle)
    return low


@settings(max_examples=120)
@given(SURPLUS, BATTERIES, st.integers(-50, 500))
@example([0] * 20 + [-100] * 4, [(100, 4, 0.5), (10, 8, None)], 7)
def test_the_position_is_the_bisections_its_stack_is_feasible_and_flat_mw_add_exactly(surplus, batteries, flat_mw):
    found = solve(surplus, batteries)
    assert found.position_mw == approx(bisect(surplus, batteries), abs=1e-6)

    discharge = found.discharge_mw.tolist()
    spare = np.add(surplus, discharge) - found.position_mw
    assert spare.min() > -1e-6
    assert most_served(discharge, batteries) == approx(sum(discharge), abs=1e-6)
    assert found.charging_mwh == approx(least_charging(discharge, batteries), abs=1e-5)
    assert found.charging_mwh < spare.sum() + 1e-5
    if found.binding == "charging":
        assert found.charging_mwh == approx(spare.sum(), abs=1e-5)
    assert (found.binding == "hour") == (found.position_mw > min(surplus) + sum(b[0] for b in batteries) - 1e-6)

    assert solve(np.add(surplus, flat_mw), batteries).position_mw == approx(found.position_mw + flat_mw, abs=1e-7)
    assert solve(surplus, batteries).discharge_mw.tolist() == discharge


def test_no_battery_runs_without_need():
    found = solve([50] * 18 + [-80] + [50] * 5, [(30, 4, 0.8), (10, 4, None)])
    assert found.discharge_mw.tolist() == approx([0] * 18 + [40] + [0] * 5)
    assert (found.position_mw, found.charging_mwh) == approx((-40, 37.5))
