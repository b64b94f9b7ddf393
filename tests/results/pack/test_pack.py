import shutil
import zipfile
from types import SimpleNamespace

import openpyxl
import pytest
from pytest import approx
from typer.testing import CliRunner

from firmcap import FirmcapError, Project
from firmcap.pipeline.app.cli import app
from firmcap.pipeline.core.database import Sql, connect
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.outputs.ledger import Ledger
from firmcap.pipeline.results.pack.names import Mask
from tests.results.outputs.fleet import words

PLANTS = {
    "ALDER_1": ["Alder Creek", "9000001"],
    "BIRCH_1": ["Birch Ridge", "Birch  Ridge", "9000002"],
    "CEDAR_1": ["Cedar Flat"],
    "DELTA_TIE": ["Delta Line"],
    "ELM_TIE": ["Elm Line", "9000003"],
    "FIR_DR": ["Fir Pumps"],
}
COMPANIES = {"Northwind", "Southgate", "Loadshifters", "Aurora Energy", "Borealis Power", "Comet"}
# Each party, and the plants that are its own.
PARTIES = {
    "coordinator": ({"coordinator": "Northwind"}, {"ALDER_1", "CEDAR_1", "FIR_DR"}),
    "lse": ({"lse": "Aurora Energy"}, {"ALDER_1"}),
    "lse without showings": ({"lse": "Comet"}, set()),
    "plants": ({"resources": ["ALDER_1", "DELTA_TIE"]}, {"ALDER_1", "DELTA_TIE"}),
}


@pytest.fixture(scope="module")
def packs(rivals, tmp_path_factory):
    folder = tmp_path_factory.mktemp("packs")
    for kind, (party, _) in PARTIES.items():
        Project(rivals.folder).pack(2026, folder / kind, **party)
    return folder


def every_byte(folder):
    """The names and bytes of a folder's files, and of the files inside those, in lower case."""
    found = []
    for path in folder.rglob("*"):
        found += [path.name.encode(), path.read_bytes()]
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                found += [part for name in archive.namelist() for part in (name.encode(), archive.read(name))]
    return b"\n".join(found).lower()


def sheet(folder, title):
    book = openpyxl.load_workbook(folder / "pack.xlsx")
    header, *rows = book[min((name for name in book.sheetnames if name.startswith(title)), key=len)].values
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.parametrize("kind", PARTIES)
def test_no_byte_of_a_pack_names_another_party(packs, kind):
    party, plants = PARTIES[kind]
    names = COMPANIES | {name for plant, more in PLANTS.items() for name in (plant, *more)}
    own = {name for plant in plants for name in (plant, *PLANTS[plant])} | {*map(str, party.values())} & COMPANIES
    content = every_byte(packs / kind)
    assert {name for name in names if name.lower().encode() in content} == own
    assert "Synthetic data" in words(packs / kind)
    assert b"synthetic data" in zipfile.ZipFile(packs / kind / "pack.xlsx").read("xl/sharedStrings.xml").lower()


def test_a_coordinator_gets_its_own_months_outages_and_charges(packs):
    folder = packs / "coordinator"
    listed = {row["Resource ID"]: row for row in sheet(folder, "2026 NQC List")}
    assert [listed["ALDER_1"]["AUG"], listed["CEDAR_1"]["JUN"], listed["CEDAR_1"]["JUL"]] == [86, 70, None]
    assert b"33.33" not in every_byte(folder)
    assert "Like [withheld] ([withheld]) in [withheld]; ask" in listed["ALDER_1"]["Comments"]
    assert [(row["Outage"], row["NQC lost, MW"]) for row in sheet(folder, "Outages")] == [("9000001", 14)]
    # It bids half of what it owes, and the charge starts at 94.5%.
    charges = {row["Resource"]: row["Charges, $"] for row in sheet(folder, "RAAIM 2024")}
    assert charges["ALDER_1"] == approx((94.5 - 50) * 4404)
    assert "changed coordinator within a month: ALDER_1 on 2024-07-16." in words(folder)
    assert sheet(folder, "Outages")[0]["First day"] == "2024-05-01"
    assert "A caveat that names another party is withheld." in words(folder) and b"doubtful" not in every_byte(folder)
    assert "Position: It is left out, since only an LSE has one." in words(folder)
    assert "the NQC of 2 resources is 96.00 MW, from a DQC of 110.00 MW" in words(folder)


def test_an_lse_gets_its_position_and_no_figure_of_anothers_showing(packs):
    folder = packs / "lse"
    [system] = (row for row in sheet(folder, "Positions") if row["Test"] == "System")
    assert system["Position MW"] == approx(86 * 80 / 123.21 - 1.15 * 60, abs=0.005)
    assert [(row["Problem"], row["Shown MW"]) for row in sheet(folder, "Showings cut")] == [("oversold", 80)]
    shown = [(row["Resource"], row["Month"], row["Shown MW"], row["Counted MW"]) for row in sheet(folder, "Showings")]
    assert shown == [("ALDER_1", "Aug", 80, approx(86 * 80 / 123.21, abs=0.005))]
    assert [text for text in (b"43.21", b"123.21", b"obligation, mw", b".csv") if text in every_byte(folder)] == []


def test_a_pool_mates_outage_is_not_described(packs):
    flags = {(row["Resource"], row["Flag"]): row["Detail"] for row in sheet(packs / "plants", "Flags")}
    assert flags["DELTA_TIE", "one_outage"] == "An outage in its pool takes 0.3500 from its factor."


def test_an_import_that_changed_hands_brings_no_cost_of_its_former_pool():
    outage = "'peak' as season, 'TIE' as resource_id, 'WORK' as nature_of_work, 0.1 as factor_lost"
    with connect() as db:
        sql = Sql(db, lambda _: None)
        sql.alias("pool_impacts", f"select {outage}, unnest(['Old', 'New']) as pool, unnest(['1', '2']) as outage_id")
        sql.alias("outage_starts", "select 'TIE' as resource_id, '2' as outage_id, null as first_day")
        for table in ("outage_impacts", "eford_impacts"):
            sql.alias(table, "from pool_impacts limit 0")
        listed = "'TIE', 'pool', 'peak', 'New', 'import', 100, null"
        columns = "resource_id, record, record_season, pool, method, dqc_mw, adjustment_reason"
        sql.alias("flagged_rows", f"from (values ({listed})) as listed({columns})")
        assert sql.select("pack/outage_costs").pl()["outage_id"].to_list() == ["2"]


def test_a_mask_finds_names_that_are_run_together_or_part_of_each_other():
    mask = Mask(["PLANT_1", "PLANT_20"], ["PLANT_10", "PLANT_2", "PLANT-1", "Moss Point", "MOSS7"])
    assert mask("PLANT_1, plant 1 and PLANT_20") == "PLANT_1, plant 1 and PLANT_20"
    assert mask("PLANT_10 PLANT_2 PLANT-1 MossPoint moss 7").split() == ["[withheld]"] * 5
    assert mask.screen("PLANT_1 is like PLANT_2") == "PLANT_1 is like [withheld]"
    assert mask("PLANT_2B at Moss Points") == "[withheld]B at [withheld]s"


def test_a_mask_takes_whole_names_and_leaves_common_words():
    mask = Mask(["BAY_GAS", "UNIT"], ["GAS", "UNIT_2", "Moss Point", "A", "72", "=1+1", "Zoë (CA)"])
    assert mask("BAY_GAS and UNIT") == "BAY_GAS and UNIT"
    assert mask("gas, unit 2, MOSS-point, A, =1+1, ZOË (CA)").count("[withheld]") == 6
    assert mask("Outage 72 of a gasket took 0.72 for 72 h") == "Outage [withheld] of a gasket took 0.72 for 72 h"


@pytest.mark.parametrize(
    ("year", "party", "message"),
    [
        (2026, {}, "Name one party"),
        (2026, {"lse": "Comet", "coordinator": "Northwind"}, "Name one party"),
        (2026, {"coordinator": "Northwnd"}, "no scheduling coordinator 'Northwnd'. Did you mean Northwind"),
        (2026, {"lse": "fleet"}, "no LSE 'fleet'"),
        (2026, {"resources": ["ALDER_1", "OAK"]}, "no resource 'OAK'"),
        (2027, {"lse": "Comet"}, "firmcap build --year 2027"),
    ],
)
def test_a_mistake_is_named_and_writes_nothing(rivals, tmp_path, year, party, message):
    with pytest.raises(FirmcapError, match=message):
        Project(rivals.folder).pack(year, tmp_path / "pack", **party)
    assert not list(tmp_path.iterdir())


def test_a_build_of_another_release_is_refused_with_its_remedy(rivals, tmp_path, monkeypatch):
    monkeypatch.setattr("firmcap.pipeline.results.pack.party.version", lambda _: "99.0")
    with pytest.raises(FirmcapError, match="Run `firmcap build --year 2026 --only nqc`"):
        Project(rivals.folder).pack(2026, tmp_path, coordinator="Northwind")


def test_it_never_writes_over_the_projects_own_report(rivals):
    with pytest.raises(FirmcapError, match="project's own outputs/2026"):
        Project(rivals.folder).pack(2026, rivals.layout.outputs(2026), lse="Comet")


def test_the_command_replaces_a_pack_and_tells_the_sender_what_is_wrong(rivals, packs, tmp_path, caplog, monkeypatch):
    project, out = shutil.copytree(rivals.folder, tmp_path / "p"), shutil.copytree(packs / "lse", tmp_path / "out")
    (project / "inputs/outages/data.csv").rename(project / "inputs/outages/Southgate.csv")
    (out / "notes.txt").touch()
    failed = SimpleNamespace(build=Store(project / "store").snapshot("nqc", 2026).id, failed_checks=["Aurora is odd."])
    monkeypatch.setattr(Ledger, "read", lambda *_: SimpleNamespace(entries={"nqc": failed}))
    line = ["pack", "--year", "2026", "--project", str(project), "--out", str(out), "--resource", "cedar_1", "FIR_DR"]
    assert CliRunner().invoke(app(), [*line, "--lse", "Comet"]).exit_code == 2
    assert CliRunner().invoke(app(), line).exit_code == 0
    assert "Southgate.csv" in caplog.text and "also holds notes.txt" in caplog.text
    assert "Resource adequacy of CEDAR_1, FIR_DR" in words(out) and "have changed since" in words(out)
    assert "Aurora is odd." in caplog.text and "a check of the whole build failed" in words(out)
    assert [name for name in (b"southgate", b"aurora") if name in every_byte(out)] == []
