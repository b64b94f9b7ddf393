from datetime import datetime, timedelta

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from firmcap.pipeline.core.errors import FirmcapError

PEAK = "2024-05-01 00:00,2024-11-01 00:00"

# The 26 natures of work as the ISO's proposal prints them, and whether a forced outage of each counts.
NATURES = {
    "Ambient Due to Temperature": True, "Ambient Not Due to Temperature": True,
    "Ambient due to Fuel insufficiency": True, "AVR/Exciter": True, "Environmental Restrictions": True,
    "Short term use limit reached": True, "Annual use limit reached": True, "Monthly use limit reached": True,
    "Other use limit reached": True, "ICCP": True, "Metering/Telemetry": True, "New Generator Test Energy": False,
    "Plant Maintenance": True, "Plant Trouble": True, "Power System Stabilizer (PSS)": True, "Ramp Rate": True,
    "RTU/RIG": True, "Transitional Limitation": True, "Transmission Induced": False,
    "Technical Limitations not in Market Model": False, "Unit Supporting Startup": True, "Unit Testing": True,
    "Off Peak Opportunity": False, "Short Notice Opportunity": False, "RIMS testing": True, "RIMS Outage": True,
}  # fmt: skip


def peak(frame, column):
    return dict(frame.filter(season="peak").select("resource_id", column).iter_rows())


def gas(*ids):
    return "\n".join(["resource_id,fuel,pmax_mw", *(f"{name},gas,100" for name in ids)])


def test_all_26_natures_of_work(evenings):
    evenings.fleet(gas(*(f"R{n}" for n in range(26))))
    evenings.outages("\n".join(f"{n},R{n},forced,{nature},{PEAK},25," for n, nature in enumerate(NATURES)))
    saaf = peak(evenings.table("seasonal_availability"), "saaf")
    assert saaf == {f"R{n}": 0.75 if counts else 1 for n, counts in enumerate(NATURES.values())}
    assert not [text for text in evenings.study.warnings if "nature" in text]


def test_types_tests_and_unknown_natures(evenings):
    evenings.fleet(gas("URGENT", "PLANNED", "OPPORTUNITY", "ISO_TEST", "ODD"))
    evenings.outages(f"""
        1,URGENT,urgent,PLANT_TROUBLE,{PEAK},25,
        2,PLANNED,planned,PLANT_TROUBLE,{PEAK},25,
        3,OPPORTUNITY,opportunity,PLANT_TROUBLE,{PEAK},25,
        4,ISO_TEST,forced,UNIT_TESTING,{PEAK},25,yes
        5,ODD,forced,GREMLINS,{PEAK},25,
    """)
    saaf = peak(evenings.table("seasonal_availability"), "saaf")
    assert saaf == {"URGENT": 0.75, "PLANNED": 1, "OPPORTUNITY": 1, "ISO_TEST": 1, "ODD": 0.75}
    assert any("GREMLINS" in text for text in evenings.study.warnings)


def seasons_out(resource, peak_mw, off_peak_mw):
    """Derates that last whole seasons, newest year first."""
    return "\n".join(
        f"p{2024 - age},{resource},forced,ICCP,{2024 - age}-05-01 00:00,{2024 - age}-11-01 00:00,{summer},\n"
        f"o{2024 - age},{resource},forced,ICCP,{2023 - age}-11-01 00:00,{2024 - age}-05-01 00:00,{winter},"
        for age, (summer, winter) in enumerate(zip(peak_mw, off_peak_mw, strict=True))
    )


def test_the_published_gas_example(evenings):
    evenings.since(2022)
    evenings.fleet("resource_id,fuel,pmax_mw\nYEARLY,gas,1000\nGAS,gas,500")
    # The printed SAAFs are 0.875, 0.869, 0.886 and 0.884, 0.901, 0.893. The example applies their rounded WSAAFs.
    evenings.outages(
        seasons_out("YEARLY", [125, 131, 114], [116, 99, 107]) + "\n" + seasons_out("GAS", [62.5] * 3, [54] * 3)
    )
    listed = evenings.table("nqc_list").filter(pl.col("month").is_in([1, 8]))
    assert listed.filter(resource_id="YEARLY")["availability_factor"].round(3).to_list() == [0.892, 0.875]
    assert listed.filter(resource_id="GAS")["nqc_mw"].to_list() == pytest.approx([446, 437.5])
    assert listed.filter(resource_id="GAS")["must_offer_mw"].to_list() == [500, 500]


def test_the_published_weights_of_a_new_resource(evenings):
    evenings.since(2022)
    cods = {"NONE": "2024-08-02", "HALF": "2024-08-01", "ONE": "2024-05-01", "TWO": "2023-05-01", "THREE": "2021-11-01"}
    evenings.fleet(
        "\n".join(["resource_id,fuel,pmax_mw,cod", *(f"{name},gas,100,{cod}" for name, cod in cods.items())])
    )
    evenings.outages("\n".join(seasons_out(name, [10, 20, 40], [0, 0, 0]) for name in cods))
    factors = evenings.table("availability_factors")
    assert peak(factors, "seasons_counted") == {"NONE": 0, "HALF": 1, "ONE": 1, "TWO": 2, "THREE": 3}
    assert peak(factors, "wsaaf") == pytest.approx(
        {
            "NONE": 1,
            "HALF": 0.70 * 0.9 + 0.30,
            "ONE": 0.70 * 0.9 + 0.30,
            "TWO": 0.55 * 0.9 + 0.45 * 0.8,
            "THREE": 0.45 * 0.9 + 0.35 * 0.8 + 0.20 * 0.6,
        }
    )


def test_weights_must_add_up_to_one(evenings):
    with pytest.raises(FirmcapError, match=r"ucap\.weights.*add up to 1.*1\.1"):
        evenings.table("nqc_list", 2026, "ucap.weights=[0.5, 0.3, 0.3]")


def test_overlapping_outages_share_the_cap_by_their_mw(evenings):
    evenings.fleet(gas("A"))
    evenings.outages("""
        big,A,forced,PLANT_TROUBLE,2024-07-01 17:00,2024-07-01 19:00,90,
        small,A,forced,ICCP,2024-07-01 18:00,2024-07-01 23:00,30,
        night,A,forced,ICCP,2024-07-02 01:00,2024-07-02 05:00,100,
    """)
    impacts = dict(evenings.table("outage_impacts").select("outage_id", "factor_lost").iter_rows())
    assert impacts == pytest.approx({"big": 0.7 * (0.9 + 0.75) / 736, "small": 0.7 * (0.25 + 0.3 + 0.3) / 736})


def test_an_exemption_holds_for_its_own_list_alone(evenings):
    evenings.fleet(gas("A", "B"))
    evenings.outages(f"7,A,forced,ICCP,{PEAK},50,\n7,B,forced,ICCP,{PEAK},50,")
    rows = "year,resource_id,field,value,reason\n2026,A,exempt_outage,7,Wildfire\n2027,B,exempt_outage,7,Flood"
    evenings.feed("adjustments", rows)
    assert evenings.august() == pytest.approx({"A": 100, "B": 65})
    assert evenings.august(column="note") == {"A": "Outage 7 is exempt: Wildfire", "B": None}


OUTAGE = st.tuples(st.sampled_from("AH"), st.integers(0, 520_000), st.integers(1, 90_000), st.integers(1, 130))


@settings(max_examples=5)
@given(outages=st.lists(OUTAGE, min_size=4, max_size=25))
def test_impacts_add_up_and_more_outage_never_raises_a_factor(evenings, outages):
    evenings.fleet("resource_id,fuel,pmax_mw,effective_from\nA,gas,80,\nA,gas,100,2024-07-10\nH,hybrid,100,", {"H": 60})
    evenings.feed("dynamic_limits", "resource_id,interval_start,limit_mw,interval_minutes\nH,2024-07-01 18:00,10,15")
    start = datetime(2023, 11, 1)
    rows = [
        f"{n},{name},forced,ICCP,{start + timedelta(minutes=at)}Z,{start + timedelta(minutes=at + span)}Z,{mw},"
        for n, (name, at, span, mw) in enumerate(outages)
    ]
    evenings.outages("\n".join(rows[::2]))
    fewer = evenings.table("availability_factors")
    evenings.outages("\n".join(rows))
    factors, impacts = evenings.table("availability_factors"), evenings.table("outage_impacts")
    assert (factors["wsaaf"] <= fewer["wsaaf"] + 1e-12).all()
    for season, name, wsaaf in factors.select("season", "resource_id", "wsaaf").iter_rows():
        assert impacts.filter(season=season, resource_id=name)["factor_lost"].sum() == pytest.approx(
            1 - wsaaf, abs=1e-12
        )
    listed = evenings.table("nqc_list")
    assert (
        listed.select(pl.col("nqc_mw").is_between(0, "dqc_mw") & (pl.col("dqc_mw") <= pl.col("qc_mw")))
        .to_series()
        .all()
    )


def test_each_hour_takes_the_pmax_of_its_day(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw,effective_from\nA,gas,50,\nA,gas,100,2024-08-01")
    evenings.outages(f"1,A,forced,ICCP,{PEAK},20,")
    assert peak(evenings.table("seasonal_availability"), "saaf") == pytest.approx({"A": 1 - (0.4 + 0.2) / 2})
