"""Outlooks worked out by hand. Off-peak 2025 has 181 evenings, and a peak season 184."""

import pytest

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.results.outlook.ranges import outlook
from tests.methods.odds.world import project

FLEET = """
    resource_id,fuel,pmax_mw,cod
    GAS_A,gas,100,
    NEW,gas,100,2025-02-01
    TIE,import,100,
    SUN,solar,50,"""
# A plant and an import each lose 91 of off-peak 2024's 182 evenings, and 10 of the next one's first 60.
OUTAGES = [
    f"{name}{n},{name},{days},100"
    for name in ("GAS_A", "TIE")
    for n, days in enumerate(["2024-01-01,2024-04-01", "2024-11-10,2024-11-20", "2025-07-01,2025-07-24"])
]


def values(found, month, resource):
    return found.resources.filter(month=month, resource_id=resource).row(0)[2:5]


def test_a_season_is_its_part_so_far_and_a_value_for_the_rest(tmp_path):
    found = outlook(project(tmp_path, OUTAGES, FLEET, until="2024-12-30").layout, 2027)
    assert found.seasons.select("season", "passed").rows() == [("off_peak", pytest.approx(60 / 181)), ("peak", 0)]

    def january(rest):
        return 100 * (0.55 * (50 + 121 * rest) / 181 + 0.45 * 0.5)

    # On the list for 2026, one season of 0.5 gave a WSAAF of 0.65.
    assert values(found, 1, "GAS_A") == pytest.approx((january(0), january(0.65), january(1)))
    assert values(found, 1, "TIE") == pytest.approx((january(0), january(0.5), january(1)))
    assert values(found, 8, "GAS_A") == pytest.approx((45, 100, 100))
    # NEW serves 89 of the off-peak's evenings, too few for that season to count.
    assert (values(found, 1, "NEW"), values(found, 8, "NEW")) == (
        pytest.approx((100,) * 3),
        pytest.approx((30, 100, 100)),
    )
    assert values(found, 8, "SUN") == (50, 50, 50)
    assert "Off-peak 2025: 33.1% has passed" in str(found)


def test_the_three_values_meet_at_the_lists_as_the_last_day_is_added(tmp_path):
    study = project(tmp_path, OUTAGES, FLEET, until="2025-10-31")
    listed = study.table("nqc_list", 2027)["nqc_mw"].to_list()
    over = outlook(study.layout, 2027).resources
    almost = outlook(project(tmp_path, OUTAGES, FLEET, until="2025-10-30").layout, 2027)
    assert almost.resources["high_mw"].to_list() == pytest.approx(listed)
    low, _, high = values(almost, 8, "GAS_A")
    assert (high - low, high) == pytest.approx((100 * 0.55 / 184, 100 - 55 / 8))
    assert [over[name].to_list() for name in ("low_mw", "expected_mw", "high_mw")] == [listed] * 3


def test_without_an_earlier_list_all_hours_have_the_same_odds(tmp_path):
    study = project(tmp_path, ["1,GAS_A,2024-05-01,2024-05-24,100"], until="2024-07-31", ucap='hours = "aah"')
    found = outlook(study.feed("declared_qc", "resource_id,year,month,qc_mw\nGAS_A,2026,8,100").layout, 2026)
    assert any(text.startswith("Warning") and "GAS_B" in text for text in found.notices)
    assert values(found, 8, "GAS_A") == pytest.approx([30 + 70 * (0.75 + rest) / 2 for rest in (0, 0.75, 1)])
    assert "No earlier list can be counted" in " ".join(found.notices)


def test_rules_without_assessment_hours_have_no_outlook(tmp_path):
    with pytest.raises(FirmcapError, match=r'there are none: ucap.method is "eford"'):
        outlook(project(tmp_path, ucap='method = "eford"').layout, 2027)


def test_a_list_that_the_records_do_not_reach_opens_with_a_warning(tmp_path):
    first = outlook(project(tmp_path).layout, 2029).notices[0]
    assert "weighs the days from 2024-11-01, and the outage records end on 2024-10-31" in first
