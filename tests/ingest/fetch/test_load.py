"""`fetch load` against a mock of the history files and of OASIS."""

import io
import zipfile
from datetime import date, datetime, timedelta
from urllib.parse import parse_qsl, urlsplit
from zoneinfo import ZoneInfo

import pytest

from firmcap.pipeline.ingest.fetch import fetch, yesterday
from tests.kit import Study

HOUR = timedelta(hours=1)
NO_FILE = "no five-minute file (the server answered 404 Not Found)"


def zipped(name, text):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(name, text)
    return data.getvalue()


def error(code, text):
    return zipped("INVALID_REQUEST.xml", f"<m:ERR_CODE>{code}</m:ERR_CODE>\n<m:ERR_DESC>{text}</m:ERR_DESC>")


def query(path):
    return dict(parse_qsl(urlsplit(path).query))


def oasis(path, until=None, market="ACTUAL", most_days=31):
    """Synthetic hours in OASIS's columns: 20,000 MW of load, or 100 of wind and of solar in each hub."""
    if not (asked := query(path)):
        return None
    start, end = (datetime.strptime(asked[f"{e}datetime"], "%Y%m%dT%H:%M%z") for e in ("start", "end"))
    if end - start > timedelta(days=most_days):
        return error(1004, "Data can be requested for period of 31 days only")
    own, series = "TAC_AREA_NAME", ["CA ISO-TAC,20000", "PGE-TAC,9000"]
    if asked["queryname"] == "SLD_REN_FCST":
        own = "TRADING_HUB,RENEWABLE_TYPE"
        series = [f"{hub},{fuel},100" for hub in ("NP15", "SP15", "ZP26", "PACE") for fuel in ("Wind", "Solar")]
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
    return [(q["startdatetime"], q["enddatetime"]) for q in map(query, server.asked) if q.get("queryname") == report]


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
        f"2024-04-08 to 2024-04-09: {series}: OASIS sent none or only part of the day; {NO_FILE}"
        for series in ("load", "wind and solar")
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
    server.answer = lambda path: answer(path) if query(path) else None
    assert reason in get(server, layout, "2024-04-01", "2024-04-02").missing()[0]
    assert not layout.inputs.exists()


@pytest.mark.parametrize(("code", "requests"), [(1003, 2), (1010, 2), (1012, 2), (1015, 1), (1014, 1), (1004, 1)])
def test_only_passing_errors_of_oasis_are_retried(server, layout, code, requests):
    server.answer = lambda path: error(code, "No") if len(server.asked) == 1 else oasis(path)
    gaps = get(server, layout, "2017-04-01", "2017-04-01").gaps
    assert (len(spans(server, "SLD_FCST")), len(gaps)) == (requests, 2 - requests)


def test_a_range_that_is_too_long_is_halved(server, layout):
    server.answer = lambda path: oasis(path, most_days=3)
    assert get(server, layout, "2017-04-01", "2017-04-10").gaps == []
    days = [(start[6:8], end[6:8]) for start, end in spans(server, "SLD_FCST")]
    assert days == [("01", "11"), ("01", "06"), ("01", "03"), ("03", "06"), ("06", "11"), ("06", "08"), ("08", "11")]


def history(path, rows=288):
    """A synthetic five-minute file: 21,000 MW of load, 500 of wind and 700 of solar."""
    if "/outlook/history/" not in path:
        return oasis(path)
    header, values = "Time,Solar,Wind,Nuclear", "700,500,2200"
    if path.endswith("/demand.csv"):
        header, values = "Time,Day ahead forecast,Hour ahead forecast,Current demand", "1,2,21000"
    lines = [f"{n // 12:02}:{n % 12 * 5:02},{values}" for n in range(rows)]
    return "\r\n".join([header, *lines, "00:00,1,2,"]).encode()


def test_five_minute_files_come_first_and_once(server, layout):
    server.answer = history
    assert get(server, layout, "2024-04-01", "2024-04-02").gaps == []
    assert get(server, layout, "2024-04-01", "2024-04-02").already_there == 2
    assert server.asked == [
        f"/outlook/history/2024040{n}/{name}.csv" for name in ("demand", "fuelsource") for n in "12"
    ]
    rows = Study(layout.project).table("system_load")
    assert (rows.height, rows.select("load_mw", "wind_mw", "solar_mw").unique().rows()) == (576, [(21_000, 500, 700)])


@pytest.mark.parametrize("bad", [None, b"<html>Sorry</html>", b"", b"Time,Current demand\n00:00,", (500, b"", {})])
def test_oasis_stands_in_for_the_one_file_that_is_missing(server, layout, bad):
    server.answer = lambda path: bad if "0402/demand" in path else history(path)
    download = get(server, layout, "2024-04-01", "2024-04-03")
    assert (download.gaps, len(download.saved)) == ([], 6)
    assert spans(server, "SLD_FCST") + spans(server, "SLD_REN_FCST") == [("20240402T07:00-0000", "20240403T07:00-0000")]


def test_a_short_file_is_kept_only_when_oasis_has_nothing_better(server, layout):
    server.answer = lambda path: error(1014, "Too old") if query(path) else history(path, rows=200)
    download = get(server, layout, "2019-04-01", "2019-04-01")
    assert "the five-minute file has only part of the day" in download.missing()[0]
    assert [path.name for path in download.saved] == ["demand.csv", "fuelsource.csv"]
    server.answer = lambda path: history(path, rows=200)
    assert {path.suffix for path in get(server, layout, "2024-04-01", "2024-04-01").saved} == {".zip"}


def test_hours_fetched_before_are_still_read_and_five_minutes_win(server, layout):
    server.answer = oasis
    get(server, layout, "2024-04-01", "2024-04-02")
    server.answer = history
    get(server, layout, "2024-04-02", "2024-04-02")
    loads = Study(layout.project).table("system_load")["load_mw"]
    assert dict(loads.value_counts().rows()) == {20_000: 24, 21_000: 288}


def test_the_capability_list_is_that_of_the_last_day_or_else_the_newest(server, layout):
    listed = zipped(
        "list.csv", "PARENT_RESOURCE_ID,RESOURCE_ID,NET_DEPENDABLE_CAPACITY,ENERGY_SOURCE\n,A,50,SUN\n,B,5,WIND"
    )
    server.answer = lambda path: error(1014, "Too old") if "=2019" in path else listed
    for last in (date(2024, 6, 1), date(2024, 6, 1), date(2019, 6, 1)):
        assert fetch(layout, "resources", date(2019, 1, 1), last, server.url, 0).gaps == []
    assert [query(path)["startdatetime"][:8] for path in server.asked] == [
        "20240601",
        "20190601",
        f"{yesterday():%Y%m%d}",
    ]
    assert {(q["queryname"], q["version"]) for q in map(query, server.asked)} == {("ATL_GEN_CAP_LST", "4")}
    study = Study(layout.project).feed("resources", "resource_id,fuel,pmax_mw\nA,solar,60", "added.csv")
    assert study.table("resources").select("resource_id", "pmax_mw").sort("resource_id").rows() == [("A", 60), ("B", 5)]


@pytest.mark.parametrize("text", ["a,b\n1,2", "RESOURCE_ID,NET_DEPENDABLE_CAPACITY"])
def test_what_is_not_a_capability_list_is_not_stored(server, layout, text):
    server.answer = lambda _: zipped("list.csv", text)
    [missing] = fetch(layout, "resources", date(2024, 6, 1), date(2024, 6, 1), server.url, 0).missing()
    assert missing.startswith("2024-06-01: the capability list: ")
    assert not layout.inputs.exists()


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
        f"2024-04-08: wind and solar: OASIS sent none or only part of the day; {NO_FILE}"
    ]
