"""What each record takes from a pool, by hand, and that it adds up to what the list takes."""

import polars as pl
import pytest

from tests.results.audit.conftest import PEAK


def impacts(evenings):
    """The peak season's impacts. Each pool's must add up to 1 less the factor that the list gives its members."""
    rows = evenings.table("pool_impacts").filter(season="peak")
    lost = dict(rows.group_by("pool").agg(pl.sum("factor_lost")).rows())
    factors = evenings.august(column="method_factor")
    for resource, pool in evenings.table("pool_terms").filter(season="peak").select("resource_id", "pool").rows():
        assert lost.get(pool, 0) == pytest.approx(1 - factors[resource], abs=1e-9)
    return {(resource, name): part for resource, name, part in rows["resource_id", "outage_id", "factor_lost"].rows()}


def test_each_record_has_its_part_of_its_pools_factor(evenings):
    evenings.fleet(
        """
        resource_id,fuel,pmax_mw,scheduling_coordinator,provider,qf,cod,retired_on
        A,import,200,SC1,,,,
        B,import,50,SC1,,,,
        C,import,80,SC2,,,,
        OLD,demand_response,10,,P,,,2024-09-01
        NEW,demand_response,10,,P,,2025-01-01,
        COGEN,gas,40,,,yes,,
        """,
        {"A": 100},
    )
    evenings.outages(f"1,B,forced,ICCP,{PEAK},15,\n2,A,forced,ICCP,{PEAK},50,")
    cuts = f"A,2024-05-01 00:00,2024-08-01 00:00,150,no\nC,{PEAK},80,yes"
    evenings.feed("transmission_cuts", f"resource_id,start,end,cut_mw,firm\n{cuts}")
    evenings.feed(
        "dispatches",
        """resource_id,interval_start,dispatched_mw,delivered_mw
        OLD,2024-07-01 17:00,10,2
        OLD,2024-07-01 18:00,10,9
        OLD,2024-07-02 18:00,10,15
        NEW,2024-10-01 18:00,10,7
        COGEN,2024-07-02 18:00,10,-20
        COGEN,2024-07-03 18:00,10,0""",
    )
    # For half of the season A loses all the 100 MW that it showed: 25 to the outage and 75 to the cut.
    mean_mw = {("A", "2"): (25 + 50) / 2, ("A", "(cut 2024-05-01 00:00)"): 75 / 2, ("B", "1"): 15}
    # Short dispatches count by day, and take no more than the whole.
    by_day = {
        ("OLD", "(dispatch 2024-07-01)"): 0.7 * 9 / 40,
        ("NEW", "(dispatch 2024-10-01)"): 0.7 * 3 / 40,
        ("COGEN", "(dispatch 2024-07-02)"): 0.7 * 30 / 40,
        ("COGEN", "(dispatch 2024-07-03)"): 0.7 * 10 / 40,
    }
    assert impacts(evenings) == pytest.approx({key: 0.7 * mw / 150 for key, mw in mean_mw.items()} | by_day)
    one_outage = evenings.table("list_flags").filter(month=8, flag="one_outage")
    assert one_outage["resource_id"].to_list() == ["A", "B"]
    assert set(one_outage["detail"]) == {"Outage 2 (ICCP) takes 0.1750 from its factor."}
