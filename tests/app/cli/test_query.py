import json
import subprocess
import sys

import pytest

from firmcap import FirmcapError
from tests.kit import Study


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    study = Study(tmp_path_factory.mktemp("query") / "it's [a] study")
    study.feed("resources", 'resource_id,fuel,pmax_mw,name\nA,gas,1.125,"x, ""y"""\nB,wind,20,')
    with study.build() as build:
        build.store.commit(build.make("resources"))
    return study


@pytest.fixture
def query(firmcap, built):
    return lambda sql, *more: firmcap("query", sql, "--project", built.folder, *more).stdout


def test_each_format_prints_the_rows_alone(query):
    sql = "select resource_id, pmax_mw, name from RESOURCES order by 1;"
    assert query(sql, "--format", "csv") == 'resource_id,pmax_mw,name\nA,1.125,"x, ""y"""\nB,20.0,\n'
    assert json.loads(query(sql, "--format", "json")) == [
        {"resource_id": "A", "pmax_mw": 1.125, "name": 'x, "y"'},
        {"resource_id": "B", "pmax_mw": 20, "name": None},
    ]
    assert query(sql).splitlines() == [
        "resource_id  pmax_mw  name",
        "-----------  -------  ------",
        'A              1.125  x, "y"',
        "B               20.0",
    ]


def test_json_is_valid_whatever_the_values(query):
    sql = "select 1.5 a, 2 a, 'nan'::double n, date '2024-03-10' d, timestamptz '2024-03-10 01:00-08' t"
    assert json.loads(query(sql, "--format", "json")) == [
        {"a": 1.5, "a_1": 2, "n": None, "d": "2024-03-10", "t": "2024-03-10T09:00:00+00:00"}
    ]
    assert json.loads(query("from resources where false", "--format", "json")) == []


def test_a_long_result_is_whole(query):
    assert query("from range(120000)", "--format", "csv").split() == ["range", *map(str, range(120000))]


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("show tables", "resources"),
        ("describe resources", "pmax_mw,DOUBLE"),
        ("select count(*) from range(3), resources", "\n6\n"),
        ("pivot (select fuel, pmax_mw from resources) on fuel using sum(pmax_mw)", "gas,wind\n1.125,20.0"),
        ("/* copy; this */ select 'copy; that' as copy_to", "copy; that"),
    ],
)
def test_any_reading_statement_works(query, sql, expected):
    assert expected in query(sql, "--format", "csv")


@pytest.mark.parametrize(
    "sql",
    [
        "",
        "drop view resources",
        "create table t as from resources",
        "create table t as pivot resources on fuel using sum(pmax_mw)",
        "select 1; select 2",
        "set threads = 1",
        "copy resources to '{new}'",
        "attach '{new}'",
        "export database '{new}'",
        "explain analyze copy resources to '{new}'",
        "with c as (copy resources to '{new}') from c",
        "with c as (copy (select 1) to '{stored}' (use_tmp_file false)) from c",
    ],
)
def test_nothing_can_be_written(query, built, tmp_path, sql):
    stored = {path: path.read_bytes() for path in built.layout.store.rglob("*.parquet")}
    with pytest.raises(FirmcapError, match=r"read-only|built tables only"):
        query(sql.format(new=tmp_path / "new", stored=str(next(iter(stored))).replace("'", "''")))
    assert not (tmp_path / "new").exists()
    assert {path: path.read_bytes() for path in stored} == stored


@pytest.mark.parametrize(
    ("sql", "message"),
    [("from resource", "Did you mean resources?"), ("selec 1", "syntax error"), ("select 'x'::int", "'x'")],
)
def test_a_mistake_is_explained(query, sql, message):
    with pytest.raises(FirmcapError, match=message):
        query(sql)


@pytest.mark.parametrize("line", [1, 2, 9])
def test_a_mistake_is_quoted_as_it_was_typed(query, line):
    with pytest.raises(FirmcapError) as caught:
        query("/* note */\n" * (line - 1) + "select nqc from resources")
    *_, quoted, caret = str(caught.value).splitlines()
    assert " ".join(quoted.split()) == f"LINE {line}: select nqc from resources"
    assert caret.index("^") == quoted.index("nqc")


def test_a_project_that_is_not_built_says_so_and_stays_as_it_is(firmcap, study):
    with pytest.raises(FirmcapError, match="Nothing is built yet"):
        firmcap("query", "from nqc_list", "--project", study.folder)
    assert [path.name for path in study.folder.iterdir()] == ["firmcap.toml"]


@pytest.mark.parametrize("line", [["--help"], ["build", "--help"], ["query", "from resources"]])
def test_quick_commands_import_neither_dagster_nor_pandera(built, line):
    program = [
        sys.executable,
        "-X",
        "importtime",
        "-c",
        "from firmcap.pipeline.app.cli import main; main()",
        *line,
    ]
    done = subprocess.run(program, cwd=built.folder, capture_output=True, text=True, check=True)
    imported = {entry.rpartition("|")[2].strip() for entry in done.stderr.splitlines()}
    assert "typer" in imported
    assert not {"dagster", "pandera"} & imported
