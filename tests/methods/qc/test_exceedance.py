from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from firmcap.pipeline.core.database import sql_file
from tests.kit import Study, sql_on
from tests.methods.qc import manual
from tests.methods.qc.cases import DAY, HE, MONTH, YEAR, YEARS, by_year, intervals, listed, project, series, warned


def percentile(values, p, keep=None):
    sql = sql_on()
    sql.db.execute(sql_file("qc/macros"))
    query = "select sas_percentile($x, $n, $p)"
    return sql.sql(query, x=sorted(map(float, values))[-(keep or 0) :], n=len(values), p=p).fetchall()[0][0]


@pytest.mark.parametrize(("p", "expected"), [(0.3, 46.5), (0.99, 153.45), (0, 1), (0.001, 1), (1, 155)])
def test_the_percentile_of_1_to_155(p, expected):
    assert percentile(range(1, 156), p) == approx(expected)


def test_a_high_percentile_needs_only_the_largest_values():
    assert percentile(range(1, 156), 0.99, keep=3) == approx(153.45)


@pytest.fixture(scope="module")
def by_hand(tmp_path_factory):
    """Each case has meter data in a month of its own, and so a diversity benefit of its own."""
    rising = pl.when(HE.is_between(14, 18)).then(5 * (DAY.cast(int) - 1) + HE - 13).otherwise(0)
    third, level = DAY % 3 == 0, pl.when(DAY <= 9).then(10).otherwise(100)
    plants = {  # The fuel, Pmax, output and hours with data.
        "STATION": ("solar", 9, pl.when(HE == 12).then(5).otherwise(-0.1), MONTH == 1),
        "EVEN": ("wind", 100, level * (DAY % 2 == 0), MONTH == 4),
        "ODD": ("wind", 100, level * (DAY % 2 == 1), MONTH == 4),
        "THIN": ("solar", 2, HE / 20, (MONTH == 4) & (DAY > 3)),
        "A": ("wind", 20, 12 * ~third, MONTH == 6),
        "B": ("solar", 40, 29 * third, MONTH == 6),
        "C": ("solar", 1, 1 * third, MONTH == 6),
        "NEW": ("solar", 90, 0, False),
        "W": ("wind", 200, rising, MONTH == 7),
        "X": ("wind", 10, 10 * (DAY % 5 != 0), MONTH == 9),
        "Y": ("wind", 10, 10 * (DAY % 5 != 1), MONTH == 9),
    }
    rows = [f"{name},{fuel},{pmax}" for name, (fuel, pmax, *_) in plants.items()]
    meters = [series(name, mw, where) for name, (*_, mw, where) in plants.items()]
    return project(Study(tmp_path_factory.mktemp("hand")), "\n".join(["resource_id,fuel,pmax_mw", *rows]), *meters)


def test_a_july_of_1_to_155_mw_has_a_qc_of_46_5(by_hand):
    july = listed(by_hand)["W", 7]
    assert (july["qc_method"], july["qc_mw"], july["note"]) == ("exceedance", approx(46.5), None)
    # 744 hours: 0.99 × 744 = 736.56, and the 736th smallest is 155 − 8.
    months = by_hand.table("meter_months").filter(resource_id="W", month=7)
    assert months["maximum_mw"].to_list() == approx([147.56] * 3)


def test_diversity_and_a_new_resource_by_hand(by_hand):
    """A, B and C take turns, so each has an initial QC of 0. Of June's 150 hours, the fleet gives 12 MW in
    A's 100 and 30 MW in the other 50: a benefit of 12. Energies are 1,200, 1,450 and 50 MWh. C's share,
    12 × 50 / 2,700, stays under its 1 MW."""
    qc = listed(by_hand)
    assert [qc[name, 6]["qc_mw"] for name in "ABC"] == approx([16 / 3, 58 / 9, 2 / 9])
    assert qc["NEW", 6]["qc_mw"] == approx(90 * (58 / 9 + 2 / 9) / (29 + 1))
    assert "2022, 2023, 2024: the average of its class" in qc["NEW", 6]["note"]
    assert warned(by_hand, "no meter data", "NEW")


def test_a_negative_benefit_is_zero(by_hand):
    """X and Y are each out on a fifth of the days, so keep 10 MW; together they reach 20 on only 60% of them."""
    september = by_hand.table("diversity_benefits").filter(month=9, year=2024)
    assert september.select("fleet_qc_mw", "initial_qc_mw", "benefit_mw").row(0) == (10, 20, 0)


def test_a_thin_meter_does_not_choose_the_hours_of_the_whole_fleet(by_hand):
    """EVEN and ODD take turns, so their initial QCs are 0. In April they give 10 MW up to the 9th, which is 45 of 150
    hours, and 100 MW after: a benefit of 10. THIN lacks three of the low days. Without those days it is 100."""

    def april(*settings):
        row = by_hand.table("diversity_benefits", 2026, *settings).filter(year=2024, month=4)
        return row.select("fleet_hours", "common_hours", "benefit_mw").row(0)

    # The 45th hour is HE18 with THIN at 0.9 MW, and its own initial QC is HE15's 0.75.
    assert april() == (150, 135, approx(10 + 0.9 - 0.75))
    assert april("qc.fleet_gaps=drop") == (135, 135, approx(100 + 0.7 - 0.75))


def test_station_load_is_kept_in_the_steps_and_gives_a_qc_of_zero(by_hand):
    assert listed(by_hand)["STATION", 1]["qc_mw"] == 0
    years = by_hand.table("calculated_qc").filter(resource_id="STATION", month=1)
    assert years["initial_qc_mw"].to_list() == approx([-0.1] * 3)


def test_a_retired_resource_still_gives_its_class_a_ratio_and_a_year_without_any_is_left_out(study):
    resources = "resource_id,fuel,pmax_mw,retired_on\nOLD,wind,10,2025-01-01\nNEW,wind,50,\nSUN,solar,9,"
    output = pl.when(HE == 1).then(8).otherwise(by_year(0, 2, 4))
    qc = listed(project(study, resources, series("OLD", output, YEAR > 2022)))
    assert qc["NEW", 5]["qc_mw"] == approx(50 * (2 / 8 + 4 / 8) / 2)
    assert "No usable meter data for 2022: left out" in qc["NEW", 5]["note"]
    assert (qc["SUN", 5]["qc_mw"], qc["SUN", 5]["dqc_mw"]) == (None, None)
    assert "nor any other resource of its class" in qc["SUN", 5]["note"]


@pytest.mark.parametrize("seed", range(2))
def test_random_fleets_agree_with_a_plain_reading_of_the_manual(study, seed):
    random = np.random.default_rng(seed)
    clock = intervals().select(YEAR.alias("y"), MONTH.alias("m"), DAY.alias("d"), HE.alias("h"))
    hours = [(*key[:3], key[3] if new else 25) for *key, new in clock.with_columns(
        new=pl.struct(pl.all()).is_first_distinct()).rows()]  # fmt: skip
    fuels = {"W1": "wind", "W2": "wind", "S1": "solar", "S2": "solar", "LATE": "wind", "FLAT": "solar"}
    pmax = {name: float(random.integers(30, 200)) for name in fuels}
    output = {name: pmax[name] * random.beta(0.6, 1.2, len(hours)) for name in fuels}
    # Much energy and little room: its cap binds.
    output["FLAT"] = pmax["FLAT"] * random.uniform(0.97, 1, len(hours))
    output["LATE"][: hours.index((2023, int(random.integers(2, 12)), 15 + seed, 9))] = 0
    outages, marked = [], {name: set() for name in fuels}
    for number in range(40):
        name, first = random.choice(list(fuels)), date(2022, 1, 1) + timedelta(int(random.integers(1080)))
        last = first + timedelta(int(random.integers(1, 9)))
        outages.append(f"{number},{name},forced,PLANT_TROUBLE,{first} 00:00,{last} 00:00,1")
        marked[name] |= {hour for hour in hours if first.timetuple()[:3] <= hour[:3] < last.timetuple()[:3]}
    resources = pl.DataFrame({"resource_id": list(fuels), "fuel": fuels.values(), "pmax_mw": pmax.values()})
    project(study, resources, *(series(n, pl.Series(mw)) for n, mw in output.items()), outages=outages)

    meters = {name: dict(zip(hours, mw.tolist(), strict=True)) for name, mw in output.items()}
    expected, passes = manual.final_qc(meters, marked, fuels, pmax, YEARS)
    assert {key: row["qc_mw"] for key, row in listed(study).items()} == approx(expected, abs=1e-6)
    yearly = study.table("calculated_qc")
    assert passes > 1
    assert yearly.filter(resource_id="FLAT")["capped"].all()
    assert set(yearly.filter(resource_id="LATE")["basis"]) == {"meter", "class"}


megawatts = st.integers(0, 400).map(lambda n: n / 4)


@settings(max_examples=20, deadline=None)
@given(st.lists(st.tuples(megawatts, megawatts, megawatts), min_size=1, max_size=7), megawatts)
def test_shares_add_up_to_the_benefit_unless_all_are_capped(fleet, benefit):
    initial, room, energy = (dict(enumerate(values)) for values in zip(*fleet, strict=True))
    maximum = {n: initial[n] + room[n] for n in initial}
    columns = {"initial_qc_mw": initial, "maximum_mw": maximum, "energy_mwh": energy}
    months = pl.DataFrame({"resource_id": list(initial), **{k: list(v.values()) for k, v in columns.items()}})
    sql = sql_on(
        meter_months=months.with_columns(year=2024, month=1),
        diversity_benefits=pl.DataFrame({"year": 2024, "month": 1, "benefit_mw": benefit}),
    )
    shares = sql.select("qc/diversity_shares").pl().sort("resource_id")
    all_room = sum(room[n] for n in room if energy[n] > 0)
    assert shares["diversity_mw"].sum() == approx(min(benefit, all_room), abs=1e-9)
    by_passes, _ = manual.share_out(benefit, initial, maximum, energy)
    assert shares["calculated_qc_mw"].to_list() == approx(list(by_passes.values()), abs=1e-9)
