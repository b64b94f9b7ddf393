import pytest

from tests.results.audit.conftest import PEAK


def peak(table):
    return {row[0]: row[1:] for row in table.filter(season="peak").select("resource_id", "^wsaaf.*$").rows()}


def test_whole_days_are_drawn(small):
    # Out for 92 of 184 days: a draw holds a binomial number of them, whose 5th and 95th percentiles are 81 and 103.
    # Single hours would give half that width.
    wsaaf, low, high = peak(small.table("availability_intervals", 2026, "bootstrap.draws=20000"))["=1+1"]
    assert wsaaf == pytest.approx(0.65)
    assert (low, high) == pytest.approx((1 - 0.7 * 103 / 184, 1 - 0.7 * 81 / 184), abs=1e-6)


def test_a_steady_record_has_no_width_and_no_record_has_no_interval(evenings):
    evenings.since(2023)
    evenings.fleet("resource_id,fuel,pmax_mw,cod\nSTEADY,gas,100,\nCLEAN,gas,100,2024-07-01\nNEW,gas,100,2026-01-01")
    evenings.outages(f"1,STEADY,forced,ICCP,{PEAK},20,")
    found = peak(evenings.table("availability_intervals"))
    assert found == {"STEADY": pytest.approx((0.89,) * 3), "CLEAN": (1, 1, 1), "NEW": (1, None, None)}


def test_the_seed_moves_the_interval_and_never_the_list(small):
    few = "bootstrap.draws=100"
    one, other = (small.table("availability_intervals", 2026, few, f"bootstrap.seed={seed}") for seed in (1, 2))
    assert not one.equals(other)
    with small.build(2026, few, "bootstrap.seed=2") as build:
        assert build.peek("nqc_list", 2026)


def test_threads_change_nothing(small, tmp_path):
    alone = type(small)(small.folder, tmp_path).table("availability_intervals", 2026, "engine.threads=1")
    assert alone.equals(small.table("availability_intervals"))
