import shutil

import pytest

from firmcap.pipeline.core import graph
from tests.assets.small import history, write_small
from tests.kit import Study


@pytest.fixture(scope="session")
def warm(tmp_path_factory):
    """The small project with an empty run history, and its list's tables stored but not current."""
    study = write_small(Study(tmp_path_factory.mktemp("warm") / "study"))
    with study.build() as build, history(study):
        graph.finish(build, "nqc")
    return study


@pytest.fixture
def small(warm, tmp_path, monkeypatch):
    """A copy of it, named in the environment as `firmcap ui` names it."""
    monkeypatch.setenv("FIRMCAP_PROJECT", str(tmp_path / "small"))
    return Study(shutil.copytree(warm.folder, tmp_path / "small"))


@pytest.fixture(scope="session")
def standalone():
    from firmcap.assets.definitions import defs

    return defs()


@pytest.fixture
def defs(small, standalone):
    return standalone
