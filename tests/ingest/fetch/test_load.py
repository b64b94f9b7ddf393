"""`fetch load` against a mock of OASIS."""

import io
import zipfile
from datetime import date, datetime, timedelta
from urllib.parse import parse_qsl, urlsplit
from zoneinfo import ZoneInfo

import pytest

from firmcap.pipeline.ingest.fetch import fetch
from tests.kit import Study

HOUR = timedelta(hours=1)


def zipped(name, text):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(name, text)
    return data.getvalue()


def error(code, text):
    return zipped("INVALID_REQUEST.xml", f"<m:ERR_CODE>{code}</m:ERR_CODE>\n<m:ERR_DESC>{text}</m:ERR_DESC>")


def query(path):
    return dict(parse_qsl(urlsplit(path).query))


def oasis(path, until=None, market="ACTUAL"):
    """Synthetic hours in OASIS's columns: 20,000 MW of load, or 100 of wind and of solar in each hub."""
    asked = query(path)
    start, end = (datetime.strptime(asked[f"{e}datetime"], "%Y%m%dT%H:%M%z") for e in ("start", "end"))
    if end - start > timedelta(days=31):
        return error(1004, "Data can be requested for period of 31 days only")
    own, series = "TAC_AREA_NAME", ["CA ISO-TAC,20000", "PGE-TAC,9000"]
    if asked["queryname"] == "SLD_REN_FCST":
        own = "TRADING_HUB,RENEWABLE_TYPE"
        series = [f"{hub},{fuel},100" for hub in ("NP15", "SP15", "ZP26") for fuel in ("Wind", "Solar")]
    lines = [f"INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,OPR_DT,OPR_HR,MARKET_RUN_ID,{own},MW"]
    for hour in (start + step * HOUR for step in range((min(end, until or end) - start) // HOUR)):
        local = hour.astimezone(ZoneInfo("America/Los_Angeles"))
        stamps = f"{hour:%FT%T}-00:00,{hour + HOUR:%FT%T}-00:00,{local:%F},{25 if local.fold else local.hour + 1}"
        lines += [f"{stamps},{market},{values}" for values in series]
    return zipped("report.csv", "\n".join(lines))


def get(server, layout, first, last):
    days = map(date.fromisoformat, (first, last))
    return fetch(layout, "load", *days, base_url=server.url, pause=0)


def spans(server, report):
    return [(q["startdatetime"], q["enddatetime"]) for q in map(query, server.asked) if q["queryname"] == report]


def test_ranges_keep_within_31_days_and_begin_at_pacific_midnight(server, layout):
    server.answer = oasis
    outcome = get(server, layout, "2024-10-20", "2024-12-31")
    assert (len(outcome.saved), outcome.gaps) == (6, [])
    for report in ("SLD_FCST", "SLD_REN_FCST"):
        assert spans(server, report) == [
            ("20241020T07:00-0000", "20241101T07:00-0000"),
            ("20241101T07:00-0000", "20241201T08:00-0000"),
            ("20241201T08:00-0000", "20250101T08:00-0000"),
        ]


def test_a_day_that_is_cut_short_is_listed_and_asked_for_again(server, layout):
    server.answer = lambda path: oasis(path, until=datetime.fromisoformat("2024-04-08T16:00-07:00"))
    assert get(server, layout, "2024-04-01", "2024-04-09").missing() == [
        "2024-04-08 to 2024-04-09: load: OASIS sent none or only part of the day",
        "2024-04-08 to 2024-04-09: wind and solar: OASIS sent none or only part of the day",
    ]
    server.asked, server.answer = [], oasis
    again = get(server, layout, "2024-04-01", "2024-04-09")
    assert (again.already_there, again.gaps) == (7, [])
    assert spans(server, "SLD_FCST") == [("20240408T07:00-0000", "20240410T07:00-0000")]


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (lambda _: error(1000, "No data returned"), "OASIS error 1000, 'No data returned'"),
        (lambda _: b"<html>Acceptable use</html>", "not a whole zip"),
        (lambda path: oasis(path)[:-30], "not a whole zip"),
        (lambda path: oasis(path, market="DAM"), "none or only part"),
        (lambda path: oasis(path, until=datetime.fromisoformat("2000-01-01T00:00Z")), "none or only part"),
        (lambda _: zipped("report.csv", "a,b\n1,2"), "not laid out as SLD_FCST"),
        (lambda _: zipped("report.csv", ""), "not laid out as SLD_FCST"),
    ],
)
def test_what_is_not_actual_data_is_not_stored(server, layout, answer, reason):
    server.answer = answer
    assert reason in get(server, layout, "2024-04-01", "2024-04-02").missing()[0]
    assert not layout.inputs.exists()


def test_a_busy_oasis_is_asked_again(server, layout):
    server.answer = lambda path: oasis(path) if len(server.asked) > 1 else error(1015, "In processing")
    assert get(server, layout, "2024-04-01", "2024-04-02").gaps == []
    assert len(server.asked) == 3


def test_a_damaged_download_is_replaced(server, layout):
    server.answer = oasis
    damaged = get(server, layout, "2024-04-01", "2024-04-02").saved[0]
    damaged.write_bytes(b"PK")
    assert get(server, layout, "2024-04-01", "2024-04-02").saved == [damaged]


def test_what_is_fetched_is_read_as_system_load(server, layout):
    server.answer = oasis
    get(server, layout, "2024-11-02", "2024-11-04")
    hours = Study(layout.project).table("system_load")
    assert hours.height == 24 + 25 + 24
    assert hours.select("load_mw", "wind_mw", "solar_mw").unique().rows() == [(20_000, 300, 300)]


@pytest.mark.slow
def test_a_real_answer_of_oasis_is_kept_and_its_last_day_is_short(server, layout, shared):
    real = (shared / "data/samples/system_load/oasis-renewables-20240316-20240409.zip").read_bytes()
    server.answer = lambda path: real if "SLD_REN_FCST" in path else oasis(path)
    assert get(server, layout, "2024-04-01", "2024-04-08").missing() == [
        "2024-04-08: wind and solar: OASIS sent none or only part of the day"
    ]
