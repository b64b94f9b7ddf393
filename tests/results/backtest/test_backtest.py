"""Backtests worked out by hand, and on synthetic fleets with known outage rates."""

from datetime import date, timedelta

import numpy as np
import pytest

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.results.backtest.run import backtest
from firmcap.pipeline.results.backtest.text import with_intervals
from tests.methods.odds.world import FLEET, project

pytestmark = pytest.mark.xdist_group("backtest")
FIT, TEST = "2024-05-01..2024-06-19", "2024-07-01..2024-07-10"


def errors(found, column="error_mw"):
    return dict(found.scores.select("predictor", column).rows())


@pytest.fixture(scope="module")
def two_plants(tmp_path_factory):
    """In the fit's 50 days GAS_A loses 10 whole days, and GAS_B one afternoon hour. In the test's 10, GAS_A loses 1."""
    outages = [
        "1,GAS_A,2024-05-01,2024-05-11,100",
        "2,GAS_B,2024-06-03 16:00,2024-06-03 17:00,200",
        "3,GAS_A,2024-07-05,2024-07-06,100",
        "4,GAS_B,2022-11-01,2023-11-01,20",
    ]
    study = project(tmp_path_factory.mktemp("two"), outages, FLEET, first_year=2023)
    study.table("assessment_hours")
    return study


def test_each_predictor_by_hand(two_plants):
    found = backtest(two_plants.layout, 2026, FIT, TEST, ["cpuc-qc-2010", "cpuc-ucap-2025"])
    # The fuel's mean is 14/15. The AAH are five hours a day, from 16:00 in June. The EFORd's summer starts in June.
    assert errors(found) == pytest.approx(
        {
            "none": 10,
            "fuel_mean": 100 * (14 / 15 - 0.9) + 200 / 15,
            "cushion": 10,
            "aah": 10 + 200 / 250,
            "all_hours": 10 + 200 / 1200,
            "cpuc-qc-2010": 10,
            "cpuc-ucap-2025": 10 + 200 / 95,
        }
    )
    assert [errors(found, "bias_mw")[name] for name in ("none", "fuel_mean", "cushion")] == pytest.approx(
        [10, -10, -10]
    )
    assert set(found.scores["resources"]) == {2}
    assert str(found).endswith("no difference can be told from noise.")
    near_zero = found.scores.with_columns(difference_low_mw=-42.0, difference_high_mw=-0.3)
    assert with_intervals(near_zero)["difference_interval"][0] == "-42 to -0.30"


def test_without_windows_a_year_is_tested_on_those_before_it_with_the_lists_weights(two_plants):
    found = backtest(two_plants.layout, 2026, settings=['ucap.short_record="rescale"'])
    forecasts = dict(found.resources.filter(resource_id="GAS_B").select("predictor", "forecast").rows())
    assert (forecasts["cushion"], forecasts['ucap.short_record="rescale"']) == pytest.approx((0.93, 0.9))
    assert errors(found)["cushion"] == pytest.approx(200 * 0.07 + 100 * 11 / 366)


@pytest.mark.parametrize(("spread", "verdict"), [(0.19, "worse"), (0, "better")])
def test_a_plants_own_record_beats_its_fuels_mean_only_when_plants_differ(tmp_path, spread, verdict):
    random, first = np.random.default_rng(0), date(2024, 5, 1)
    rates = random.uniform(0.2 - spread, 0.2 + spread, 100)
    out = np.argwhere(random.random((100, 184)) < rates[:, None])
    outages = [f"{n}-{d},P{n},{first + timedelta(int(d))},{first + timedelta(int(d) + 1)},10" for n, d in out]
    fleet = "\n".join(["resource_id,fuel,pmax_mw", *(f"P{n},gas,10" for n in range(100))])
    found = backtest(
        project(tmp_path, [*outages, "0,P0,2024-01-01,2024-01-02,1"], fleet).layout,
        2026,
        "2024-05-01..2024-07-31",
        "2024-08-01..2024-10-31",
    )
    assert errors(found, "verdict") == {
        "none": "worse", "fuel_mean": verdict, "cushion": "baseline", "aah": "noise", "all_hours": "noise",
    }  # fmt: skip
    assert errors(found)["none"] == pytest.approx(10 * (out[:, 1] >= 92).sum() / 92)
    assert "within the noise for 'aah' and 'all_hours'" in found.finding


@pytest.mark.parametrize(
    ("fit", "test", "words"),
    [
        (FIT, "2024-06-19..2024-07-10", "overlaps the fit window"),
        (TEST, FIT, "lies before the fit window"),
        (FIT, "2025-01-01..2025-02-01", "test window, 2025-01-01 to 2025-02-01, holds no covered day"),
        ("2024-06-01..2024-05-01", TEST, "ends on 2024-05-01, before it starts"),
        ("2024-05-01", TEST, "is not two days"),
        (FIT, None, "both a fit and a test window"),
    ],
)
def test_bad_windows_get_a_plain_message(two_plants, fit, test, words):
    with pytest.raises(FirmcapError, match=words):
        backtest(two_plants.layout, 2026, fit, test)


@pytest.mark.parametrize("folder", ["outputs/2026", "outputs/2024/old", "inputs/outages", "store"])
def test_the_report_never_replaces_the_projects_own_files(two_plants, folder):
    with pytest.raises(FirmcapError, match="would write into the project's own"):
        backtest(two_plants.layout, 2026, out=two_plants.folder / folder)
