"""A synthetic project that was stored in each format opens, verifies and builds. `freeze_format` makes them."""

import json
import zipfile
from pathlib import Path

import pytest

import firmcap
from firmcap.pipeline.core.graph import NOT_RESULTS
from firmcap.pipeline.core.rules.layers import before_their_time
from firmcap.pipeline.core.rules.resolve import project_rules
from firmcap.pipeline.core.store.published import open_version
from firmcap.pipeline.core.store.store import FORMAT, Store
from firmcap.pipeline.results.versions.publish import publish
from firmcap.pipeline.results.versions.verify import verify
from tests.kit import Study
from tests.results.versions.tiny import build, expected, megawatts, set_derate


@pytest.mark.parametrize("number", range(1, FORMAT + 1))
def test_a_stored_project_opens_verifies_and_goes_on(tmp_path, number):
    with zipfile.ZipFile(Path(__file__).with_name(f"format-{number}.zip")) as archive:
        archive.extractall(tmp_path)
    study = Study(tmp_path)
    assert megawatts(firmcap.Project(tmp_path).table("nqc_list")) == expected(30)
    assert megawatts(open_version(Store(study.layout.store), 2026).table("nqc_list")) == expected(20)

    # Its rule set has since come to rescale a short record, which the version above must not follow.
    build(set_derate(study, 40), "ucap.short_record=as_new")
    assert megawatts(firmcap.Project(tmp_path).table("nqc_list")) == expected(40)
    difference = firmcap.Project(tmp_path).diff("2026@1", 2026)
    assert "GAS" in str(difference) and "changed: inputs/outages/data.csv" in str(difference)
    assert json.loads(json.dumps(difference.rules)) == difference.rules
    publish(study.layout, 2026)
    assert {verdict.name: verdict.problems for verdict in verify(study.layout)} == {"2026@1": [], "2026@2": []}


def test_every_rule_since_the_first_release_has_a_value_for_older_versions(study):
    with zipfile.ZipFile(Path(__file__).with_name("format-1.zip")) as archive:
        snapshot = next(name for name in archive.namelist() if name.startswith("store/snapshots/") and "." in name)
        known = [json.loads(archive.read(snapshot))["rules"], *(layer.sections for layer in before_their_time())]
    today = project_rules(study.layout, 2026).plain
    rules = {(section, name) for section in today.keys() - NOT_RESULTS for name in today[section]}
    lacking = {f"{s}.{name}" for s, name in rules if not any(name in sections.get(s, ()) for sections in known)}
    assert not lacking, "give each an entry in pipeline/core/rules/sets/_earlier/"
