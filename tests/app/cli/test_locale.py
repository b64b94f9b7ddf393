"""IDs that the locale cannot write."""

import json

import pytest

from tests.kit import Study

QUERY = "select resource_id from resources where resource_id = 'Zoë_1'"


@pytest.fixture(scope="module")
def zoe(tmp_path_factory):
    study = Study(tmp_path_factory.mktemp("zoe")).feed("resources", "resource_id,fuel,pmax_mw\nZoë_1,gas,10")
    with study.build() as build:
        build.store.commit(build.make("resources"))
    return study


def test_an_ascii_locale_takes_and_gives_utf_8(zoe, monkeypatch):
    for name, value in {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}.items():
        monkeypatch.setenv(name, value)
    assert zoe.run("query", QUERY, "--format", "csv").stdout == "resource_id\nZoë_1\n"


def test_csv_and_json_are_utf_8_and_text_is_escaped_on_an_ascii_terminal(zoe, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    assert zoe.run("query", QUERY, "--format", "csv").stdout == "resource_id\nZoë_1\n"
    assert json.loads(zoe.run("query", QUERY, "--format", "json").stdout) == [{"resource_id": "Zoë_1"}]
    assert zoe.run("query", QUERY).stdout.endswith("Zo\\xeb_1\n")
