"""Who and what RAAIM exempts. July 2024 has 22 assessed weekdays, and a price of $4,404 a MW."""

import polars as pl
from pytest import approx

from tests.methods.raaim.plants import DMM, gas, hourly, on, project, unless, with_outages

JULY = "2024-07-01", "2024-07-31"
ALL_JULY = "2024-07-01 00:00,2024-08-01 00:00"


def shown(name, mw=100, product="system", span=JULY):
    return f"{name},{span[0]},{span[1]},{mw},{product}"


def by_resource(table, column):
    return dict(table.select("resource_id", column).rows())


def test_of_four_plants_only_the_one_at_90_percent_is_charged(tmp_path):
    bids = {"SUN": 0, "CUT": 40, "NINETY": 90, "WHOLE": 100}
    study = project(tmp_path, map(shown, bids), *(hourly(*JULY, mw, resource=name) for name, mw in bids.items()))
    study.feed("resources", gas(bids).with_columns(fuel=pl.Series(["solar", "gas", "gas", "gas"])))
    with_outages(study, f"1,CUT,forced,TRANSMISSION_INDUCED,{ALL_JULY},60", f"2,NINETY,forced,ICCP,{ALL_JULY},10")
    table = study.table("raaim_settlements", 2024)
    assert by_resource(table, "obligation_mw") == approx({"SUN": 0, "CUT": 40, "NINETY": 100, "WHOLE": 100})
    assert by_resource(table, "exempt_mw") == approx({"SUN": 100, "CUT": 60, "NINETY": 0, "WHOLE": 0})
    assert by_resource(table, "charge_usd") == approx({"SUN": 0, "CUT": 0, "NINETY": 19_818, "WHOLE": 0})
    # 0.045 × 100 MW is charged, and shared among 0.6 and 1.5 eligible MW.
    assert by_resource(table, "incentive_usd") == approx(
        {"SUN": 0, "CUT": 19_818 * 6 / 21, "NINETY": 0, "WHOLE": 19_818 * 15 / 21}
    )
    assert study.warnings == []


def test_which_resources_owe_no_system_obligation(tmp_path):
    resources = """
        resource_id,fuel,pmax_mw,qf,raaim_exempt
        WIND,wind,100,,
        QF,gas,100,yes,
        TINY,gas,0.9,,
        ONE,gas,1,,
        SAYS_SO,gas,100,,yes
        SAYS_NOT,solar,100,,no
        A,solar,100,,
    """
    showings = [shown(name, 0.5, "local") for name in ("WIND", "QF", "TINY", "ONE", "SAYS_SO", "SAYS_NOT", "A")]
    study = project(tmp_path, [*showings, shown("A", 0.2, "flex1")], hourly(*JULY)).feed("resources", resources)
    owed = study.table("raaim_products", 2024).select("resource_id", "product").rows()
    assert owed == [("A", "flex1"), ("ONE", "system"), ("SAYS_NOT", "system")]
    [no_bids] = study.warnings
    assert no_bids.endswith(": ONE, SAYS_NOT.")


def test_which_natures_are_exempt_and_for_how_long(tmp_path):
    """Each takes 30 MW from 25 June to the end of July. In June, the 25th to the 28th are 4 of 19 weekdays."""
    lasting = [f"{limit}_USE_LIMIT_REACHED" for limit in ("MONTHLY", "SHORT_TERM")]
    lasting += ["AMBIENT_NOT_DUE_TO_TEMP", "NEW_GENERATOR_TEST_ENERGY", "TRANSMISSION_INDUCED", "UNIT_TESTING"]
    lasting += ["TECHNICAL_LIMITATIONS_NOT_IN_MARKET_MODEL", "OFF_PEAK_OPPORTUNITY", "SHORT_NOTICE_OPPORTUNITY"]
    june = 100 - 30 * 4 / 19
    expected = dict.fromkeys(lasting, (june, 70))
    expected |= dict.fromkeys(["ANNUAL_USE_LIMIT_REACHED", "OTHER_USE_LIMIT_REACHED"], (june, 100))
    expected |= dict.fromkeys(["PLANT_TROUBLE", "AMBIENT_DUE_TO_TEMP"], (100, 100))
    span = "2024-06-01", "2024-07-31"
    study = project(tmp_path, [shown(name, span=span) for name in expected], hourly(*span))
    # The second segment starts in July, and belongs to an outage that did not.
    segments = ("2024-06-25 00:00,2024-07-10 00:00", "2024-07-10 00:00,2024-08-01 00:00")
    outages = (f"{name},{name},forced,{name},{times},30" for name in expected for times in segments)
    with_outages(study, *outages, covered="[2024-06-01, 2024-07-31]")
    table = study.feed("resources", gas([*expected, "A"])).table("raaim_products", 2024)
    found = by_resource(table.group_by("resource_id").agg("obligation_mw"), "obligation_mw")
    assert found == {name: approx(mw) for name, mw in expected.items()}


def test_exempt_mw_come_off_system_and_then_the_worst_category(tmp_path):
    """A, B and C each show 100 MW of system, 30 of flex1 and 20 of flex2. SPARE shows 60 of its 100 MW."""
    products = ((100, "system"), (30, "flex1"), (20, "flex2"))
    showings = [*(shown(name, *product) for name in "ABC" for product in products), shown("SPARE", 60)]
    out = {"A": 30, "B": 60, "C": 90, "SPARE": 50}
    study = project(tmp_path, showings, hourly(*JULY, 100, 100)).feed("resources", gas(out))
    with_outages(study, *(f"1,{name},planned,TRANSMISSION_INDUCED,{ALL_JULY},{mw}" for name, mw in out.items()))

    def owed(*settings):
        day = study.table("raaim_days", 2024, *settings).filter(on(1))
        return by_resource(day.group_by("resource_id").agg("obligation_mw"), "obligation_mw")

    assert owed() == {"A": [30, 20, 20], "B": [30, 10, 0], "C": [10, 0, 0], "SPARE": [50]}
    assert owed(DMM) == {"A": [30, 20, 70], "B": [30, 10, 40], "C": [10, 0, 10], "SPARE": [50]}


def test_part_of_an_hour_is_exempt_and_a_day_without_obligation_needs_no_bid(tmp_path):
    """The 8th is wholly out. On the 9th 60 MW is out for half of HE17, so that hour owes 70 MW."""
    bids = hourly(*JULY, unless(on(9), 70)).filter(~on(8)), hourly(*JULY, resource="B")
    outages = (
        "1,A,forced,UNIT_TESTING,2024-07-08,2024-07-09,150",
        "2,A,forced,UNIT_TESTING,2024-07-09 16:30,2024-07-09 17:00,60",
    )
    study = with_outages(project(tmp_path, [shown("A")], *bids), *outages, covered="[2024-07-01, 2024-07-30]")
    row = study.table("raaim_settlements", 2024, DMM).row(0, named=True)
    assert (row["obligation_mw"], row["unavailable_mw"], row["no_bid_days"]) == approx((2094 / 22, 24 / 22, 0))
    [warning] = study.warnings
    assert "the outages feed does not cover 2024-07-31." in warning


def test_without_the_outages_feed_the_build_says_that_none_was_exempted(tmp_path):
    study = project(tmp_path, [shown("A", 120)], hourly(*JULY)).settings("")
    assert study.table("raaim_settlements", 2024)["obligation_mw"].item() == 100
    assert any("no outage was exempted" in text for text in study.warnings)
    assert study.table("raaim_products", 2024, "raaim.cap_at_pmax=false")["obligation_mw"].item() == 120
