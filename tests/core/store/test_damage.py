"""A damaged store gives no wrong number, and a build mends it. A newer one is left alone."""

import errno
import json
import os
from dataclasses import asdict

import duckdb
import pytest

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.disk import json_hash
from firmcap.pipeline.core.store.faults import Damaged, explained
from firmcap.pipeline.core.store.store import Store
from tests.core.store.shelf import contents, flip_a_bit, put

SPOILERS = {"bit": flip_a_bit, "empty": lambda path: path.write_bytes(b""), "gone": os.unlink}


@pytest.mark.parametrize("how", SPOILERS)
@pytest.mark.parametrize("pattern", ["objects/*/*", "records/*/*/*", "snapshots/*"])
def test_a_reader_refuses_a_damaged_file_and_a_build_mends_it(shelf, pattern, how):
    shelf.build(100)
    [path] = shelf.root.glob(pattern)
    SPOILERS[how](path)
    with pytest.raises(Damaged, match=f"{path.name} is missing or damaged. Run `firmcap build"):
        StoredBuild.of(Store(shelf.root), "nqc", 2026).table("nqc_list")
    shelf.build(100)
    assert StoredBuild.of(Store(shelf.root), "nqc", 2026).table("nqc_list").item() == 100


@pytest.mark.parametrize("text", ["", "[]", '{"tables": 1}'])
def test_a_damaged_state_is_named_and_mended(shelf, caplog, text):
    shelf.build(100)
    (shelf.root / "state.json").write_text(text)
    with pytest.raises(Damaged, match=r"state\.json"):
        shelf.current()
    shelf.build(100)
    assert shelf.current() == [100]
    assert "state.json was damaged" in caplog.text


def test_damage_to_one_year_stops_no_other_and_is_reported(shelf, caplog):
    shelf.object_of(shelf.build(100, 2025)).write_bytes(b"")
    shelf.build(90, 2026)
    assert shelf.current() == [90]
    assert "stored files of nqc/2025 were damaged" in caplog.text


def test_an_altered_memo_is_not_used(shelf):
    writer = shelf.writer()
    memo = {"objects": [put(writer, 1)], "facts": {"rows": 1440}}
    writer.put_memo("key", memo)
    assert writer.memo("key") == memo
    path = shelf.root / "memos" / "key.json"
    path.write_text(path.read_text().replace('"rows": 1440', '"rows": 1441'))
    assert writer.memo("key") is None
    writer.close()


def test_a_record_with_a_field_of_a_later_release_keeps_its_id(shelf):
    data = {**asdict(shelf.build(100)), "later": True}
    name, store = json_hash(data)[:32], Store(shelf.root)
    store.record_path("nqc_list/2026", name).write_text(json.dumps(data))
    assert store.record("nqc_list/2026", name).id == name


@pytest.mark.parametrize(("text", "message"), [("2\n", "format 2.*upgrade firmcap"), ("", "no format")])
def test_another_format_is_refused_untouched(shelf, text, message):
    shelf.build(100)
    (shelf.root / "FORMAT").write_text(text)
    (shelf.root / "tmp" / "theirs").mkdir()
    before = contents(shelf.layout.project)
    for use in (shelf.writer, shelf.current):
        with pytest.raises(FirmcapError, match=message):
            use()
    assert contents(shelf.layout.project) == before


@pytest.mark.parametrize(
    ("number", "message"),
    [
        (errno.ENOSPC, "disk is full"),
        (errno.EROFS, "read-only.*--work"),
        (errno.ENOTDIR, "store cannot be used"),
    ],
)
def test_a_fault_of_the_machine_says_what_to_do(number, message):
    with pytest.raises(FirmcapError, match=message), explained():
        raise OSError(number, os.strerror(number), "store")


def test_duckdbs_words_for_a_lost_object_name_the_remedy(shelf):
    path = shelf.object_of(shelf.build(100))
    for spoil in (lambda: path.write_bytes(b"x" * 100), lambda: path.write_bytes(b""), path.unlink):
        spoil()
        with pytest.raises(Damaged), explained(), duckdb.connect() as db:
            db.sql(f"from read_parquet(['{path}'])").fetchall()


def test_a_fault_in_the_code_keeps_its_traceback():
    with pytest.raises(KeyError), explained():
        raise KeyError("nqc_mw")
