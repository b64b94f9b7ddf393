import shutil

import duckdb
import pytest

from firmcap import FirmcapError, Project
from firmcap.pipeline.core.store.store import Store
from tests.kit import Study

COLUMNS = """
    select table_name, column_name, data_type, comment from duckdb_columns() where schema_name = 'main' and not internal
"""


def test_an_export_stands_alone_with_its_descriptions_and_labels(rivals, tmp_path):
    project = shutil.copytree(rivals.folder, tmp_path / "project")
    (tmp_path / "it's.duckdb").touch()
    file = Project(project).export(tmp_path / "it's.duckdb")
    shutil.rmtree(project)
    assert list(tmp_path.iterdir()) == [file]
    with duckdb.connect(file, read_only=True) as db, duckdb.connect(rivals.layout.catalog, read_only=True) as catalog:
        assert set(db.sql(COLUMNS).fetchall()) == set(catalog.sql(COLUMNS).fetchall())
        [(nqc_mw,)] = db.sql("select nqc_mw from nqc_list where month = 8 and resource_id = 'ALDER_1'").fetchall()
        assert nqc_mw == pytest.approx(86)
        assert db.sql("select comment from duckdb_tables() where table_name = 'nqc_list'").fetchall()[0][0]
        builds = db.sql("select product, labels from provenance.builds order by all").fetchall()
        assert builds == [(product, ["synthetic"]) for product in ("nqc", "position", "raaim")]


def test_a_failure_leaves_the_earlier_export(rivals, tmp_path, monkeypatch):
    duckdb.connect(file := tmp_path / "old.duckdb").close()
    before = file.read_bytes()
    monkeypatch.setattr(Store, "rows", lambda *_: "select error('No space left on device')")
    with pytest.raises(FirmcapError, match="disk is full"):
        Project(rivals.folder).export(file)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


def test_it_replaces_nothing_but_an_export(rivals, tmp_path):
    (tmp_path / "link.duckdb").symlink_to(rivals.layout.catalog)
    (tmp_path / "notes.txt").write_text("Mine, and not to be lost.")
    for path, message in {
        rivals.layout.catalog: "project's own firmcap.duckdb",
        tmp_path / "link.duckdb": "project's own firmcap.duckdb",
        rivals.layout.inputs / "copy.duckdb": "project's own inputs",
        tmp_path / "notes.txt": "not a DuckDB database",
        tmp_path: "not a DuckDB database",
    }.items():
        with pytest.raises(FirmcapError, match=message):
            Project(rivals.folder).export(path)
    with pytest.raises(FirmcapError, match="Nothing is built"):
        Project(Study(tmp_path / "empty").folder).export(tmp_path / "none.duckdb")


def test_a_users_own_database_is_never_lost(rivals, tmp_path):
    with duckdb.connect(file := tmp_path / "mine.duckdb") as db:
        db.execute("create table nqc_list as select 1 as mine")
    before = file.read_bytes()
    with pytest.raises(FirmcapError, match="`firmcap export` did not write"):
        Project(rivals.folder).export(file)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]
    file.write_bytes(before[:100])
    with pytest.raises(FirmcapError, match="cannot be read"):
        Project(rivals.folder).export(file)


def test_an_earlier_export_is_replaced_unless_something_was_added_to_it(rivals, tmp_path):
    project, file = Project(rivals.folder), tmp_path / "study.duckdb"
    # The client stays open, so what it writes is in its log alone. This project has no flex study.
    with duckdb.connect(project.export(file)) as db:
        db.execute("create table flex_need (mw double); create table notes (note text); create view top as from notes")
        with pytest.raises(FirmcapError, match="to which the table notes, the view top were added"):
            project.export(file)
        db.execute("drop view top; drop table notes")
        project.export(file)
    with duckdb.connect(file, read_only=True) as db:
        assert {"nqc_list", "flex_need"} & {name for (name,) in db.sql("show tables").fetchall()} == {"nqc_list"}
