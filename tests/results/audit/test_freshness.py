"""The notice that a current list no longer follows from the project."""

import shutil

import pytest

from firmcap import Project
from firmcap.pipeline.core import input_files
from tests.kit import Study
from tests.results.audit.conftest import finished


@pytest.fixture
def copy(small, tmp_path):
    return Study(shutil.copytree(small.folder, tmp_path / "copy"))


def notice(study):
    project = Project(study.folder)
    explained, difference = project.explain("MOSS_1", 2026), project.diff(2026, 2026)
    assert explained["notices"] == difference.notices
    for text in difference.notices:
        assert text in " ".join(str(explained).split()) and text in " ".join(str(difference).split())
    return " ".join(difference.notices)


def test_changed_new_and_lost_files_are_named(copy):
    assert notice(copy) == ""
    copy.feed("adjustments", "year,resource_id,field,value,reason")
    copy.feed("local_requirements", "year,local_area")
    (copy.folder / "inputs/outages/data.csv").rename(copy.folder / "inputs/outages/new.csv")
    names = ("adjustments/data", "local_requirements/data", "outages/data", "outages/new")
    assert f"input files ({', '.join(f'inputs/{name}.csv' for name in names)}). Run `firmcap build" in notice(copy)


def test_a_rule_counts_if_the_list_read_it_and_no_flag_set_it(copy):
    settings, own = copy.layout.settings, copy.layout.settings.read_text()
    settings.write_text(f"{own}\n[flex]\nmssc_mw = 5\n[from.2027.ucap]\nassessment_share = 0.1\n")
    assert notice(copy) == ""
    settings.write_text(f"{own}\n[from.2026.ucap]\nassessment_share = 0.1\n")
    assert "rules (ucap.assessment_share)" in notice(copy)
    finished(copy, 2026, "ucap.assessment_share=0.15")
    assert notice(copy) == ""
    settings.write_text("")
    assert "ucap.first_assessment_year" in notice(copy)
    settings.write_text("[")
    assert "not valid TOML" in notice(copy)


def test_a_rule_that_its_model_rewrites_is_no_change(copy):
    more = """
        [from.2020]
        ucap.excluded_natures = ["transmission induced"]
        stats.assessment_shares = [0.1, 0.2]
        [[inputs.files]]
        path = "outages"
    """
    own = copy.layout.settings.read_text() + more
    copy.layout.settings.write_text(f'{own}time_zone = "UTC"')
    finished(copy)
    assert notice(copy) == ""
    copy.layout.settings.write_text(own)
    assert "rules (inputs.files)" in notice(copy)


def test_files_that_a_build_has_hashed_are_not_read_again(copy, monkeypatch):
    monkeypatch.setattr(input_files, "_SETTLED_NS", -(10**9))
    finished(copy)
    monkeypatch.setattr(input_files, "file_hash", lambda path: pytest.fail(f"{path} was read"))
    assert notice(copy) == ""
