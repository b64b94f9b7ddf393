"""Inputs that are taken as they are, but that look like mistakes: shifted days, missing rows and near names."""

import polars as pl
import pytest

from tests.methods.flex.world import CAPACITY, LOAD, LSES, START, lse_load, series, system, with_lses

pytestmark = pytest.mark.xdist_group("flex")


def moved(shape, hours, scale=1):
    """A day's shape, some hours later."""
    points = {hour + hours + day: mw * scale for day in (-48, -24, 0, 24) for hour, mw in shape.items()}
    return dict(sorted(points.items()))


def forecast(hours, months=(1,)):
    return series(2026, months, load_mw=moved(LOAD, hours)).group_by(START.dt.truncate("1h")).mean().sort(START)


@pytest.mark.parametrize(("hours", "words"), [(8, "8 hours late"), (-7, "7 hours early"), (3, "3 hours late")])
def test_a_shifted_forecast_is_named_with_its_months(study, hours, words):
    system(study, months=(1, 2), load="scaled").feed("load_forecast", pl.concat([forecast(0), forecast(hours, [2])]))
    study.table("flex_net_load")
    [warning] = study.warnings
    assert f"load_forecast is shifted against that of system_load in 2024: about {words} in 2026-02." in warning
    assert 'time_zone = "UTC"' in warning


@pytest.mark.parametrize("rows", [forecast(1), forecast(0).with_columns(load_mw=25_000.1)])
def test_a_later_peak_or_a_flat_forecast_is_no_shift(study, rows):
    system(study, load="scaled").feed("load_forecast", rows).table("flex_net_load")
    assert study.warnings == []


@pytest.mark.parametrize("minutes", [5, 60])
def test_a_shifted_lse_is_named_and_one_that_pumps_at_night_is_not(study, minutes):
    shapes = {"A": moved(LOAD, 0, 0.9), "B": moved(LOAD, 8, 0.05), "C": moved(LOAD, 12, 0.05)}
    loads = with_lses(system(study), lse_load(shapes, minutes=minutes)).table("flex_lse_load")
    # At 15:00 and 18:00 B has the load of 07:00 and 10:00.
    assert loads.row(1)[2:] == ("B", pytest.approx(1_100), pytest.approx(1_100))
    [warning] = [w for w in study.warnings if "shifted" in w]
    assert "system_load: B is about 8 hours late in 2024-01. " in warning


def test_lses_with_days_of_their_own_are_not_shifted(study):
    with_lses(system(study)).table("flex_lse_load")
    assert not any("shifted" in w for w in study.warnings)


@pytest.mark.parametrize(
    ("row", "instead", "words"),
    [
        ("2026,B,solar,2500,", "2026,B,solar,2500,1", "B's solar in 2026-02 (it has 2,500.00 MW in 2026: {}, line 5)"),
        ("2024,B,wind,0,", "", "B's wind in 2024-01 to 2024-02 (it has 3,600.00 MW in 2026: {}, line 7)"),
        (
            "2026,A,wind,1200,",
            "2031,A,wind,1,",
            "A's wind in 2026-01 to 2026-02 (it has 4,000.00 MW in 2024: {}, line 3)",
        ),
    ],
)
def test_a_missing_capacity_row_is_named(study, row, instead, words):
    system(study, months=(1, 2), capacity=CAPACITY.replace(row, instead)).table("flex_capacity")
    [warning] = study.warnings
    assert f"no row for {words.format('inputs/ver_capacity/data.csv')}. " in warning


def test_lras_that_differ_only_in_case_stay_two_and_are_named(study):
    with_lses(system(study), lses=LSES.replace("B,State", "B,state."))
    assert study.table("flex_lse_shares")["lra"].to_list() == ["State", "state.", "Water"]
    [warning] = study.warnings
    assert warning.startswith("lses, column lra: 'State', 'state.' differ only in case or punctuation")
    assert warning.endswith("See inputs/lses/data.csv, line 2 and inputs/lses/data.csv, line 3.")


def test_near_names_of_lses_are_named_in_either_feed(study):
    with_lses(system(study, capacity=CAPACITY + "\n    2024,b,wind,0,"), lses=LSES + "\n    c,Water,0,,")
    study.table("flex_capacity")
    assert [w.partition(" differ")[0] for w in study.warnings] == ["ver_capacity, column lse: 'B', 'b'"]
    study.table("flex_lse_shares")
    assert "lses, column lse: 'C', 'c'" in [w.partition(" differ")[0] for w in study.warnings]
