import pytest

from tests.assets.small import write_small


@pytest.fixture
def small(study, monkeypatch):
    """The small project, named in the environment as `firmcap ui` names it."""
    monkeypatch.setenv("FIRMCAP_PROJECT", str(study.folder))
    return write_small(study)


@pytest.fixture
def defs(small):
    from firmcap.assets.definitions import defs

    return defs()
