"""`firmcap.duckdb`, as a plain DuckDB client sees it."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
import pytest

from firmcap.pipeline.core.store.records import Part, Record, Snapshot
from tests.core.store.shelf import Shelf, put


def read(catalog):
    with duckdb.connect(str(catalog), read_only=True) as db:
        return db.sql("select mw from nqc_list order by mw").fetchall()


@pytest.mark.parametrize("name", ["plain", "Jo's [2026] study*", "données 水", "year=2020"])
def test_it_works_after_a_move_from_any_folder(shelf, tmp_path, monkeypatch, name):
    shelf.build(100)
    moved = shelf.layout.project.rename(tmp_path / name)
    for folder, path in (
        (tmp_path.parent, moved),
        (tmp_path, Path(name)),
        (moved, Path()),
        (moved / "store", Path("..")),
    ):
        monkeypatch.chdir(folder)
        assert read(path / "firmcap.duckdb") == [(100,)]
    Shelf(moved).build(90)
    assert read(moved / "firmcap.duckdb") == [(90,)]
    assert Shelf(moved).current() == [90]


def test_a_folder_may_have_a_question_mark(tmp_path):
    shelf = Shelf(tmp_path / "what if?")
    shelf.build(100)
    assert (read(shelf.layout.catalog), shelf.current()) == ([(100,)], [100])


def test_a_copy_reads_its_own_store(shelf, tmp_path):
    shelf.build(100)
    copy = shutil.copytree(shelf.layout.project, tmp_path / "copy")
    shelf.build(90)
    shelf.let_pass(hours=200)
    shelf.build(90)
    assert shelf.stored() == [90]
    assert read(copy / "firmcap.duckdb") == [(100,)]


def test_it_can_be_attached(shelf):
    shelf.build(100)
    with duckdb.connect() as db:
        db.execute(f"attach '{shelf.layout.catalog}' as study (read_only)")
        assert db.sql("from study.nqc_list").fetchall() == [(100,)]


def test_it_can_be_opened_through_a_link(shelf, tmp_path):
    shelf.build(100)
    for name in ("firmcap.duckdb", "other.duckdb"):
        (tmp_path / name).symlink_to(shelf.layout.catalog)
        assert read(tmp_path / name) == [(100,)]


def test_a_view_has_every_year_and_its_descriptions(shelf):
    shelf.build(100, 2025)
    shelf.build(90, 2026)
    assert read(shelf.layout.catalog) == [(90,), (100,)]
    with duckdb.connect(str(shelf.layout.catalog)) as db:
        comments = db.sql("select comment from duckdb_columns() where table_name = 'nqc_list'").fetchall()
    assert comments == [("The plant's MW",)]


@pytest.mark.parametrize("writes", ["select 1", "create table notes as select 1"])
def test_an_open_client_blocks_nothing_and_keeps_its_own_view(shelf, writes):
    shelf.build(100)
    code = "import duckdb, sys; db = duckdb.connect(sys.argv[1])\n"
    code += "for q in sys.stdin: print(db.execute(q).fetchall())"
    command = [sys.executable, "-uc", code, shelf.layout.catalog]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1) as client:

        def ask(query):
            print(query, file=client.stdin)
            return client.stdout.readline().strip()

        ask(writes)
        shelf.build(90)
        assert ask("from nqc_list") == "[(100.0,)]"
        assert read(shelf.layout.catalog) == [(90,)]
    assert read(shelf.layout.catalog) == [(90,)]


@pytest.mark.parametrize("spoil", [Path.unlink, lambda path: path.write_text("junk")])
def test_a_lost_catalog_comes_back(shelf, spoil):
    shelf.build(100)
    spoil(shelf.layout.catalog)
    shelf.build(100)
    assert read(shelf.layout.catalog) == [(100,)]


def test_the_store_may_be_a_link_to_another_file_system(shelf):
    if not Path("/dev/shm").is_dir():
        pytest.skip("needs a second file system")
    with tempfile.TemporaryDirectory(dir="/dev/shm") as elsewhere:
        shelf.layout.project.mkdir()
        shelf.root.symlink_to(elsewhere)
        shelf.build(100)
        assert read(shelf.layout.catalog) == [(100,)]


def test_it_follows_tables_that_come_change_and_go(shelf):
    def commit(*tables, mw):
        writer, columns = shelf.writer(), [["mw", "DOUBLE", f"At {mw}"]]
        records = [Record(name, 2026, "code", {}, [], "", columns, [Part(put(writer, mw))], 1) for name in tables]
        for record in records:
            writer.put_record(record)
        writer.commit(records, Snapshot("flex", 2026, "0", [], {}, {}, {record.slot: record.id for record in records}))
        writer.close()

    shelf.build(100)
    commit("goes", "changes", mw=1)
    commit("changes", "comes", mw=2)
    with duckdb.connect(str(shelf.layout.catalog), read_only=True) as db:
        views = db.sql("select table_name, comment from duckdb_columns() where not internal").fetchall()
        shown = {name: (db.sql(f"from {name}").fetchall(), comment) for name, comment in views}
    assert shown == {"nqc_list": ([(100,)], "The plant's MW"), "changes": ([(2,)], "At 2"), "comes": ([(2,)], "At 2")}
