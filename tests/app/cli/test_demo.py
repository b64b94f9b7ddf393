import pytest

from firmcap import FirmcapError, Project
from firmcap.schemas.feeds import FEEDS


@pytest.mark.slow
def test_the_demo_builds_every_product_and_can_be_run_again(firmcap, tmp_path, caplog):
    folder = tmp_path / "demo"
    assert str(folder / "outputs/2026/report.html") in firmcap("demo", folder).stdout
    for table in (*FEEDS, "nqc_list", "flex_allocations", "raaim_settlements", "forced_outage_rates"):
        assert Project(folder).table(table).height, table
    assert "Dollars against MW" in (folder / "outputs/2024/report.html").read_text(encoding="utf-8")
    settings = (folder / "firmcap.toml").read_text() + "\n# The user's note.\n"
    (folder / "firmcap.toml").write_text(settings)
    caplog.clear()
    assert firmcap("demo", "--project", folder).exit_code == 0
    assert (folder / "firmcap.toml").read_text() == settings
    assert "Building" not in caplog.text


def test_the_demo_overwrites_nothing(firmcap, study):
    with pytest.raises(FirmcapError, match="not an empty folder"):
        firmcap("demo", study.settings("# mine").folder)
    assert [path.read_text() for path in study.folder.iterdir()] == ["# mine"]
