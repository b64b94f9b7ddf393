"""Publishing a list, and verifying it later."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import polars as pl
import pytest
from typer.testing import CliRunner

from firmcap.pipeline.app.cli import app
from firmcap.pipeline.core import freshness
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store import published
from firmcap.pipeline.core.store.faults import Damaged
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.versions import verify
from firmcap.pipeline.results.versions.publish import publish
from tests.core.store.shelf import Shelf, contents, flip_a_bit
from tests.kit import Study
from tests.results.versions.tiny import SETTINGS, build, expected, megawatts, set_derate, write_tiny


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    study = write_tiny(tmp_path_factory.mktemp("published"))
    build(study)
    publish(study.layout, 2026)
    return study.folder


@pytest.fixture
def study(original, tmp_path):
    """A copy of a project with version 2026@1, in which GAS is derated by 20 MW."""
    return Study(shutil.copytree(original, tmp_path / "Jo's [copy]"))


@pytest.fixture(scope="module")
def original_at_30(original, tmp_path_factory):
    study = Study(shutil.copytree(original, tmp_path_factory.mktemp("rebuilt") / "study"))
    return set_derate(study, 30).finish().folder


@pytest.fixture
def rebuilt(original_at_30, tmp_path):
    """Such a copy whose list has since been built with a derate of 30 MW, and not published."""
    return Study(shutil.copytree(original_at_30, tmp_path / "Jo's [rebuilt]"))


def problems(study):
    return {verdict.name: verdict.problems for verdict in verify.verify(study.layout)}


def version(study, number):
    return published.open_version(Store(study.layout.store), 2026, number)


def reseal(study, change):
    """Rewrites the manifest as another release might have written it."""
    folder = study.layout.store / "versions/2026/1"
    manifest = json.loads((folder / "version.json").read_bytes())
    change(manifest)
    text = json.dumps(manifest).encode()
    for name, data in (("version.json", text), ("version.sha256", published.seal(text))):
        (folder / name).unlink()
        (folder / name).write_bytes(data)


def test_versions_are_numbered_and_share_their_inputs(rebuilt):
    first = contents(rebuilt.layout.store / "versions")
    second, is_new = publish(rebuilt.layout, 2026)
    assert (second.name, is_new) == ("2026@2", True)
    assert contents(rebuilt.layout.store / "versions").items() >= first.items()
    assert megawatts(version(rebuilt, 1).table("nqc_list")) == expected(20)
    assert megawatts(version(rebuilt, None).table("nqc_list")) == expected(30)
    listing = rebuilt.layout.store / "versions/2026/2/nqc_list.csv"
    assert megawatts(pl.read_csv(listing.read_bytes())) == expected(30)
    frozen = list(contents(rebuilt.layout.store / "versions").values())
    assert [frozen.count(path.read_bytes()) for path in rebuilt.folder.glob("inputs/*/*")] == [1, 1, 1, 1]
    assert problems(rebuilt) == {"2026@1": [], "2026@2": []}


def test_it_verifies_from_the_versions_folder_alone_and_writes_nothing(study, tmp_path):
    bare = Study(tmp_path / "bare").settings("this is not TOML")
    shutil.move(study.layout.store / "versions", bare.layout.store / "versions")
    shutil.rmtree(study.folder)
    before = contents(bare.folder)
    assert problems(bare) == {"2026@1": []}
    assert contents(bare.folder) == before


def test_a_changed_byte_in_any_file_fails(study):
    files = [path for path in (study.layout.store / "versions").rglob("*") if path.is_file() and path.name != "FORMAT"]
    assert len(files) > 20
    for path in files:
        flip_a_bit(path, at=-1)
        [problem] = problems(study)["2026@1"]
        assert path.stem in problem
        flip_a_bit(path, at=-1)


def test_a_lost_input_is_named_and_publishing_again_restores_it(study):
    frozen = published.read_version(Store(study.layout.store), 2026).inputs["inputs/outages/data.csv"]
    (study.layout.store / "versions" / frozen).unlink()
    assert "the frozen copy of inputs/outages/data.csv, is missing" in problems(study)["2026@1"][0]
    again, is_new = publish(study.layout, 2026)
    assert (again.number, is_new) == (1, False)
    assert problems(study) == {"2026@1": []}


def test_a_deleted_version_is_missed_and_its_number_is_not_used_again(rebuilt):
    publish(rebuilt.layout, 2026)
    shutil.rmtree(rebuilt.layout.store / "versions/2026/1")
    latest, _ = publish(set_derate(rebuilt, 40).finish().layout, 2026)
    assert latest.number == 3
    assert "There is no version 2026@1" in problems(rebuilt)["2026@1"][0]


def test_the_command_checks_one_version_by_its_name(study):
    def run(*arguments):
        return CliRunner().invoke(app(), ["verify", *arguments, "--project", str(study.folder)])

    assert "2026@1 is verified" in run("2026@1").stdout
    for named in (["2026@2"], ["--year", "2026", "--version", "2"]):
        done = run(*named)
        assert done.exit_code == 1
        assert done.stdout == "2026@2 FAILED:\n  There is no version 2026@2. Published: 2026@1.\n"
    for wrong in (["latest"], ["--version", "1"], ["2026@1", "--year", "2025"]):
        assert run(*wrong).exit_code == 2


def test_a_damaged_version_cannot_be_opened(study):
    flip_a_bit(version(study, 1).store.object_path(version(study, 1).records["nqc_list"][0].parts[0].object))
    with pytest.raises(Damaged, match="restore store/versions from a backup"):
        version(study, 1).table("nqc_list")


def test_clean_up_takes_nothing_that_a_version_needs(rebuilt):
    shelf = Shelf(rebuilt.folder)
    objects = len(list(shelf.root.glob("objects/*/*")))
    shelf.let_pass(hours=1000)
    shelf.writer().close()
    assert len(list(shelf.root.glob("objects/*/*"))) < objects
    assert problems(rebuilt) == {"2026@1": []}


@pytest.mark.parametrize(
    "change",
    [
        lambda study: set_derate(study, 30),
        lambda study: study.settings(SETTINGS + "    ucap.assessment_share = 0.1"),
        lambda study: study.settings(SETTINGS.replace("synthetic = true", "synthetic = false")),
        lambda study: study.feed("adjustments", "year,resource_id,field,value,reason\n2026,GAS,qc_mw,5,Test"),
    ],
    ids=["input", "rule", "label", "new feed"],
)
def test_a_list_that_is_out_of_date_is_not_published(study, change):
    change(study)
    with pytest.raises(FirmcapError, match="The 2026 list is out of date"):
        publish(study.layout, 2026)


def test_rules_set_by_flag_are_frozen(study):
    build(study, 'ucap.excluded_natures=["PLANT_TROUBLE"]')
    publish(study.layout, 2026)
    assert megawatts(version(study, 2).table("nqc_list")) == expected(0)
    assert problems(study)["2026@2"] == []


def test_other_code_with_more_and_fewer_rules_still_verifies(study, monkeypatch):
    def change(manifest):
        rules = manifest["snapshot"]["rules"]
        del rules["flex"], rules["ucap"]["weights"], rules["cushion"]["showings"]
        rules["ucap"]["withdrawn"], rules["withdrawn"], manifest["snapshot"]["later"] = 1, {"rule": 1}, 1

    reseal(study, change)
    for module in (freshness, verify):
        monkeypatch.setattr(module, "code_hash", lambda: "a later release")
    assert problems(study) == {"2026@1": []}


def test_a_list_that_its_inputs_and_rules_do_not_give_fails(study):
    reseal(study, lambda manifest: manifest["snapshot"]["rules"]["ucap"].update(excluded_natures=["PLANT_TROUBLE"]))
    assert (
        "Rows whose nqc_mw differs: 6, such as GAS in 2026-05: published 86.0, rebuilt 100.0."
        in problems(study)["2026@1"]
    )


def test_an_input_name_cannot_lead_out_of_the_rebuild(study, tmp_path):
    reseal(study, lambda manifest: manifest["inputs"].update({str(tmp_path / "outside"): "FORMAT"}))
    assert "outside inputs/" in problems(study)["2026@1"][0]
    assert not (tmp_path / "outside").exists()


def test_differences_see_rows_and_blanks_but_not_new_columns_or_float_noise():
    frozen = pl.DataFrame({"compliance_year": 2026, "month": 8, "resource_id": ["A", "B"], "nqc_mw": [1.0, None]})

    def against(**columns):
        return list(verify.differences(frozen, frozen.with_columns(**columns)))

    assert against(extra=1, nqc_mw=pl.col("nqc_mw") + 1e-10) == []
    assert "published 1.0, rebuilt 1.001" in against(nqc_mw=pl.col("nqc_mw") + 0.001)[0]
    assert "published None, rebuilt 0.0" in against(nqc_mw=pl.col("nqc_mw").fill_null(0))[0]
    assert against(resource_id=pl.Series(["A", "C"])) == [
        "Rows missing from the rebuild: 1, such as B in 2026-08.",
        "Rows only in the rebuild: 1, such as C in 2026-08.",
    ]


@pytest.mark.slow
def test_the_commands(study):
    assert "already published as 2026@1" in study.run("publish", "--year", 2026).stdout
    assert "2026@1 is verified" in study.run("verify").stdout
    flip_a_bit(study.layout.store / "versions/2026/1/nqc_list.csv")
    for command, message in (
        (["verify"], "Not verified: 2026@1"),
        (["verify", "--year", 2025], "No list is published for 2025"),
        (["publish", "--year", 2025], "nqc is not built for 2025"),
    ):
        done = study.run(*command)
        assert (done.returncode, message in done.stderr) == (1, True)


def test_settings_of_files_are_frozen_as_they_were_written(study):
    (study.folder / "inputs/outages/data.csv").unlink()
    header = "outage_id,outage_type,nature_of_work,start,end,curtailment_mw"
    study.feed("outages", f"{header}\n1,forced,PLANT_TROUBLE,01/05/2024 00:00,01/11/2024 00:00,30", "gas.csv")
    entries = '{ path = "outages", day_first = true }, { path = "outages/gas.csv", resource_id = "GAS" }'
    build(study.settings(f"{SETTINGS}    inputs.files = [{entries}]"))
    publish(study.layout, 2026)
    assert megawatts(version(study, 2).table("nqc_list")) == expected(30)
    assert problems(study)["2026@2"] == []


def test_a_flag_that_changes_no_result_gives_no_new_number(study):
    build(study, "engine.threads=1")
    assert publish(study.layout, 2026)[1] is False
    build(set_derate(study, 30), "sanity.max_move=0.5")
    assert publish(study.layout, 2026)[1] is True
    build(study)
    assert publish(study.layout, 2026)[1] is False


def test_failed_checks_are_printed_and_kept_with_the_version(study):
    # GAS falls from 100 - 0.7 x 20 to 100 - 0.7 x 90, beside 60 MW of others.
    moved = "against the published list 2026@1: May from 146 to 97 MW"
    build(set_derate(study, 90))
    assert any(moved in text for text in publish(study.layout, 2026)[0].failed_checks)
    again = study.run("publish", "--year", 2026)
    assert (again.returncode, "already published as 2026@2" in again.stdout) == (0, True)
    assert "2026@2 is published with a failed check" in again.stderr
    assert moved in again.stderr


def test_a_fingerprint_kept_elsewhere_reveals_a_lost_newest_version_and_a_rewrite(rebuilt):
    def failed(*fingerprints):
        return [verdict.name for verdict in verify.verify(rebuilt.layout, None, fingerprints) if verdict.problems]

    first = published.read_version(Store(rebuilt.layout.store), 2026).fingerprint
    second = publish(rebuilt.layout, 2026)[0].fingerprint
    shutil.rmtree(rebuilt.layout.store / "versions/2026/2")
    assert failed(first.upper(), second) == [f"Fingerprint {second}"]
    reseal(rebuilt, lambda manifest: manifest.update(published_at="2020-01-01T00:00:00+00:00"))
    done = rebuilt.run("verify", "--fingerprint", first)
    assert (done.returncode, f"Not verified: Fingerprint {first}" in done.stderr) == (1, True)


def test_the_manuals_recipe_gives_the_frozen_inputs_back(study):
    manual = (Path(__file__).parents[3] / "docs/store.md").read_text(encoding="utf-8")
    [recipe] = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    before = contents(study.layout.inputs)
    shutil.rmtree(study.layout.inputs)
    subprocess.run([sys.executable, "-c", recipe], cwd=study.folder, check=True)
    (study.folder / "frozen/inputs").rename(study.layout.inputs)
    assert contents(study.layout.inputs) == before
