"""The must-offer hours of each year, and the warning for a dated rule that is past its last check."""

import pytest

from firmcap.pipeline.core.clock import calendar
from firmcap.pipeline.core.rules.resolve import project_rules
from tests.methods.raaim.plants import hourly, project


@pytest.mark.parametrize(("year", "summer", "other"), [(2017, 13, 16), (2018, 16, 15), (2019, 16, 15), (2020, 16, 16)])
def test_the_manuals_must_offer_hours(study, year, summer, other):
    windows = project_rules(study.layout, year)["flex.must_offer_windows"]
    hours = calendar.hours(*calendar.calendar_span(year)).filter(calendar.in_windows(windows))
    firsts = [other] * 4 + [summer] * 5 + [other] * 3
    expected = {(month, first + later) for month, first in enumerate(firsts, 1) for later in range(5)}
    assert set(hours["month", "hour_ending"].rows()) == expected


def test_built_in_hours_and_prices_warn_after_their_last_checked_year(tmp_path):
    showings = [f"A,2027-07-01,2027-07-02,50,{product}" for product in ("local", "system", "flex2")]
    study = project(tmp_path, showings, hourly("2027-07-01", "2027-07-02")).settings("raaim.exempt_natures = []")
    study.table("raaim_charges", 2027)
    assert [text.partition(", and is")[0] for text in study.warnings] == [
        "aah.windows is used for 2027, but was last checked for 2026",
        "flex.must_offer_windows is used for 2027, but was last checked for 2020",
        "raaim.price is used for 2027, but was last checked for 2024",
    ]
    own = "raaim.price=5", "checked.aah_windows=2027", "flex.must_offer_windows=[{first=17, last=21}]"
    study.table("raaim_charges", 2027, *own)
    assert study.warnings == []
