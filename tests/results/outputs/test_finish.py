import hashlib
import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import Mock

import pytest

from firmcap.pipeline.core import graph
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.core.store.writer import Writer
from firmcap.pipeline.results.outputs.blocks import Col, Grid, Text
from firmcap.pipeline.results.outputs.registry import output_file, section, summary


def names(paths):
    return sorted(path.name for path in paths)


def test_the_manifest_names_the_build_and_hashes_every_file(orchard):
    done = orchard.finish()
    assert names(done.files) == names(done.written) == ["apples.csv", "manifest.json", "report.html"]
    manifest = json.loads(orchard.read("manifest.json"))
    assert manifest["products"]["apples"]["build"] == Store(orchard.layout.store).snapshot("apples", 2026).id
    files = orchard.contents()
    del files["manifest.json"]
    hashes = manifest["sha256"] | manifest["products"]["apples"]["sha256"]
    assert hashes == {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}


def test_an_unchanged_build_writes_nothing_and_still_gives_its_summary_and_warnings(orchard):
    @summary("apples")
    def total(built):
        return Grid("Total", built.sql("select sum(amount_mw) as mw from apples"), [Col("mw", "MW", ",.0f")])

    orchard.give([("a", 1000.0, 1.0), ("b", 234.5, 1.0), ("c", None, None)])
    orchard.finish()
    again = orchard.finish()
    assert again.written == []
    assert [(s.title, s.headers, s.rows) for s in again.summaries] == [("Total", ["MW"], [["1,235"]])]
    assert again.warnings == ["More than <two> rows."]


@pytest.mark.parametrize("name", ["apples.csv", "pears.csv", "report.html", "manifest.json"])
@pytest.mark.parametrize("harm", [lambda path: path.unlink(), lambda path: path.write_text("edited")])
def test_a_deleted_or_altered_file_comes_back(orchard, name, harm):
    orchard.finish("pears")
    orchard.finish()
    before = orchard.contents()
    harm(orchard.outputs / name)
    orchard.finish()
    assert orchard.contents() == before


@pytest.mark.parametrize("store_is_kept", [True, False])
def test_a_file_that_is_no_longer_made_goes_and_the_users_own_stays(orchard, store_is_kept):
    orchard.finish()
    (orchard.outputs / "notes.csv").write_text("mine")
    if not store_is_kept:
        shutil.rmtree(orchard.layout.store)
    orchard.finish("apples", "qc.source=declared")
    assert sorted(orchard.contents()) == ["manifest.json", "notes.csv", "report.html"]


def test_a_failure_while_writing_changes_neither_the_store_nor_the_outputs(orchard):
    orchard.finish()
    before = orchard.contents()

    @output_file("apples", "extra.txt")
    def fail(built, path):
        raise OSError(28, "No space left on device")

    orchard.give([("two", 2.0, 1.0)])
    with pytest.raises(OSError, match="No space"):
        orchard.finish()
    assert orchard.contents() == before
    assert StoredBuild.of(Store(orchard.layout.store), "apples", 2026).table("apples")["name"].to_list() == ["one"]


def test_a_swap_cut_short_is_marked_and_any_later_build_completes_it(orchard, monkeypatch):
    orchard.finish("pears")
    orchard.finish()
    orchard.give([("two", 2.0, 1.0)])
    move = shutil.move

    def move_only_csv(source, target):
        if target.suffix != ".csv":
            raise KeyboardInterrupt
        move(source, target)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(shutil, "move", move_only_csv)
        orchard.finish()
    assert "two different builds" in orchard.read("INCOMPLETE.txt")
    orchard.finish("pears")
    assert "INCOMPLETE.txt" not in orchard.contents()
    build = Store(orchard.layout.store).snapshot("apples", 2026).id
    assert build in orchard.read("manifest.json") and build[:12] in orchard.read("report.html")


def test_products_built_from_different_inputs_say_so_until_they_agree(orchard):
    orchard.finish()
    orchard.give([("two", 2.0, 1.0)])
    orchard.finish("pears")
    for name in ("report.html", "manifest.json"):
        assert "apples and pears outputs come from two builds that differ in the meter feed" in orchard.read(name)
    orchard.finish()
    assert "two builds" not in orchard.read("report.html") + orchard.read("manifest.json")


def test_a_section_that_reads_another_product_names_that_build_and_follows_it(orchard):
    @section("apples", 1, "Beside pears")
    def beside(built):
        if pears := built.other("pears", 2024):
            yield Text(f"Pears of {pears.table('pears')['name'].item()}")

    orchard.finish()
    assert "Beside pears" not in orchard.read("report.html")
    pears = orchard.finish("pears", "labels.estimate=true", year=2024)
    assert list(orchard.finish().labels) == ["Estimate"]
    assert "Pears of one" in orchard.read("report.html")
    assert f"pears for 2024, build {pears.build[:12]}" in orchard.read("report.html")


def test_a_folder_in_a_files_place_is_named(orchard):
    (orchard.outputs / "apples.csv").mkdir(parents=True)
    with pytest.raises(FirmcapError, match=r"apples\.csv is a folder"):
        orchard.finish()
    assert Store(orchard.layout.store).snapshot("apples", 2026) is None


def test_a_failed_commit_leaves_the_old_outputs_unmarked(orchard, monkeypatch):
    orchard.finish()
    before = orchard.contents()
    orchard.give([("two", 2.0, 1.0)])
    monkeypatch.setattr(Writer, "commit", Mock(side_effect=OSError(28, "No space left on device")))
    with pytest.raises(OSError, match="No space"):
        orchard.finish()
    assert orchard.contents() == before


def test_builds_at_once_leave_the_files_of_the_one_that_is_current(orchard):
    jobs = [(product, f"flex.mssc_mw={mw}") for mw in (1, 2, 3) for product in ("apples", "pears")]
    with ThreadPoolExecutor(len(jobs)) as pool:
        list(pool.map(lambda job: orchard.finish(*job), jobs))
    assert sorted(orchard.contents()) == ["apples.csv", "manifest.json", "pears.csv", "report.html"]
    for product in ("apples", "pears"):
        build = Store(orchard.layout.store).snapshot(product, 2026).id
        assert build in orchard.read("manifest.json") and build[:12] in orchard.read("report.html")


def test_another_releases_outputs_stay_while_whole_and_are_never_redrawn(orchard, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(graph, "version", lambda _: "0.0.1")
        orchard.finish("pears")
    assert orchard.finish().warnings == []
    assert "by firmcap 0.0.1" in orchard.read("report.html")
    (orchard.outputs / "pears.csv").write_text("edited")
    assert "firmcap build --year 2026 --only pears" in orchard.finish().warnings[0]
    assert sorted(orchard.contents()) == ["apples.csv", "manifest.json", "report.html"]
