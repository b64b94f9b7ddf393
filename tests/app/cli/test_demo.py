import pytest

from firmcap import FirmcapError


def test_the_demo_overwrites_nothing(firmcap, study):
    with pytest.raises(FirmcapError, match="not an empty folder"):
        firmcap("demo", "--project", study.settings("# mine").folder)
    assert [path.read_text() for path in study.folder.iterdir()] == ["# mine"]
