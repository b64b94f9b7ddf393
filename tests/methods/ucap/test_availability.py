from datetime import datetime, timedelta

import polars as pl
import pytest
from hypothesis import assume, given, settings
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


KINDS = {
    "URGENT": f"urgent,PLANT_TROUBLE,{PEAK},25,",
    "PLANNED": f"planned,PLANT_TROUBLE,{PEAK},25,",
    "OPPORTUNITY": f"opportunity,PLANT_TROUBLE,{PEAK},25,",
    "ISO_TEST": f"forced,UNIT_TESTING,{PEAK},25,yes",
    "ODD": f"forced,GREMLINS,{PEAK},25,",
}


@pytest.fixture(scope="module")
def one_year(shared_evenings):
    """A plant for each case."""
    evenings = shared_evenings()
    evenings.fleet(gas(*(f"R{n}" for n in range(26)), *KINDS, "CAPPED", "EXEMPT", "EXEMPT_LATER", "GROWN"))
    grown = "resource_id,fuel,pmax_mw,effective_from\nGROWN,gas,50,\nGROWN,gas,100,2024-08-01"
    evenings.feed("resources", grown, "more.csv")
    rows = [f"{n},R{n},forced,{nature},{PEAK},25," for n, nature in enumerate(NATURES)]
    rows += [f"1,{name},{rest}" for name, rest in KINDS.items()]
    rows += [f"7,{name},forced,ICCP,{PEAK},50," for name in ("EXEMPT", "EXEMPT_LATER")]
    rows += [
        f"1,GROWN,forced,ICCP,{PEAK},20,",
        "big,CAPPED,forced,PLANT_TROUBLE,2024-07-01 17:00,2024-07-01 19:00,90,",
        "small,CAPPED,forced,ICCP,2024-07-01 18:00,2024-07-01 23:00,30,",
        "winter,CAPPED,planned,ICCP,2024-01-02 01:00,2024-01-02 05:00,100,",
        "night,CAPPED,forced,ICCP,2024-07-02 01:00,2024-07-02 05:00,100,",
    ]
    evenings.outages("\n".join(rows))
    exemptions = "2026,EXEMPT,exempt_outage,7,Wildfire\n2027,EXEMPT_LATER,exempt_outage,7,Flood"
    evenings.feed("adjustments", f"year,resource_id,field,value,reason\n{exemptions}")
    return evenings


def test_all_26_natures_of_work(one_year):
    saaf = peak(one_year.table("seasonal_availability"), "saaf")
    assert [saaf[f"R{n}"] for n in range(26)] == [0.75 if counts else 1 for counts in NATURES.values()]


def test_types_tests_and_unknown_natures(one_year):
    saaf = peak(one_year.table("seasonal_availability"), "saaf")
    assert [saaf[name] for name in KINDS] == [0.75, 1, 1, 1, 0.75]
    [unknown] = [text for text in one_year.study.warnings if "nature" in text]
    assert unknown.endswith("count against UCAP: GREMLINS.")


def seasons_out(resource, peak_mw, off_peak_mw):
    """Derates that last whole seasons, newest year first."""
    return "\n".join(
        f"p{2024 - age},{resource},forced,ICCP,{2024 - age}-05-01 00:00,{2024 - age}-11-01 00:00,{summer},\n"
        f"o{2024 - age},{resource},forced,ICCP,{2023 - age}-11-01 00:00,{2024 - age}-05-01 00:00,{winter},"
        for age, (summer, winter) in enumerate(zip(peak_mw, off_peak_mw, strict=True))
    )


CODS = {"NONE": "2024-08-02", "HALF": "2024-08-01", "ONE": "2024-05-01", "TWO": "2023-05-01", "THREE": "2021-11-01"}


@pytest.fixture(scope="module")
def three_years(shared_evenings):
    evenings = shared_evenings()
    evenings.since(2022)
    new = (f"{name},gas,100,{cod}" for name, cod in CODS.items())
    evenings.fleet("\n".join(["resource_id,fuel,pmax_mw,cod", "YEARLY,gas,1000,", "GAS,gas,500,", *new]))
    # The printed SAAFs are 0.875, 0.869, 0.886 and 0.884, 0.901, 0.893. The example applies their rounded WSAAFs.
    rows = [seasons_out("YEARLY", [125, 131, 114], [116, 99, 107]), seasons_out("GAS", [62.5] * 3, [54] * 3)]
    evenings.outages("\n".join([*rows, *(seasons_out(name, [10, 20, 40], [0, 0, 0]) for name in CODS)]))
    return evenings


def test_the_published_gas_example(three_years):
    listed = three_years.table("nqc_list").filter(pl.col("month").is_in([1, 8]))
    assert listed.filter(resource_id="YEARLY")["availability_factor"].round(3).to_list() == [0.892, 0.875]
    assert listed.filter(resource_id="GAS")["nqc_mw"].to_list() == pytest.approx([446, 437.5])
    assert listed.filter(resource_id="GAS")["must_offer_mw"].to_list() == [500, 500]


def test_the_published_weights_of_a_new_resource(three_years):
    factors = three_years.table("availability_factors").filter(pl.col("resource_id").is_in(list(CODS)))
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


def test_overlapping_outages_share_the_cap_by_their_mw(one_year):
    impacts = dict(one_year.table("outage_impacts").filter(resource_id="CAPPED")["outage_id", "factor_lost"].rows())
    assert impacts == pytest.approx({"big": 0.7 * (0.9 + 0.75) / 736, "small": 0.7 * (0.25 + 0.3 + 0.3) / 736})


def test_an_exemption_holds_for_its_own_list_alone(one_year):
    nqc, notes = one_year.august(), one_year.august(column="note")
    assert (nqc["EXEMPT"], nqc["EXEMPT_LATER"]) == pytest.approx((100, 65))
    assert (notes["EXEMPT"], notes["EXEMPT_LATER"]) == ("Outage 7 is exempt: Wildfire", None)


OUTAGE = st.tuples(st.integers(0, 520_000), st.integers(1, 90_000), st.integers(1, 130))


@settings(max_examples=1)
@given(cases=st.lists(st.lists(OUTAGE, min_size=4, max_size=15), min_size=8, max_size=8))
def test_impacts_add_up_and_more_outage_never_raises_a_factor(evenings, cases):
    """Each case is a plant with all its outages, and a twin with every second one. Half of them are hybrids."""
    assume(len({outage for outages in cases for outage in outages}) > 20)
    fleet, limits, rows, start = [], [], [], datetime(2023, 11, 1)
    for number, outages in enumerate(cases):
        for name, own in ((f"ALL_{number}", outages), (f"FEWER_{number}", outages[::2])):
            fleet += [f"{name},hybrid,100,"] if number % 2 else [f"{name},gas,80,", f"{name},gas,100,2024-07-10"]
            limits.append(f"{name},2024-07-01 18:00,10,15")
            rows += [
                f"{n},{name},forced,ICCP,{start + timedelta(minutes=at)}Z,{start + timedelta(minutes=at + span)}Z,{mw},"
                for n, (at, span, mw) in enumerate(own)
            ]
    evenings.fleet("\n".join(["resource_id,fuel,pmax_mw,effective_from", *fleet]), {"ALL_1": 60})
    evenings.feed("dynamic_limits", "\n".join(["resource_id,interval_start,limit_mw,interval_minutes", *limits]))
    evenings.outages("\n".join(rows))
    factors, impacts = evenings.table("availability_factors"), evenings.table("outage_impacts")
    more, fewer = (factors.filter(pl.col("resource_id").str.starts_with(kind))["wsaaf"] for kind in ("ALL", "FEWER"))
    assert (more <= fewer + 1e-12).all()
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


def test_each_hour_takes_the_pmax_of_its_day(one_year):
    assert peak(one_year.table("seasonal_availability"), "saaf")["GROWN"] == pytest.approx(1 - (0.4 + 0.2) / 2)
