"""The report of the outage statistics, down to the smallest inputs."""

import polars as pl
import pytest

from tests.methods.stats.fleets import OUTAGES, page, real_fleet


@pytest.mark.parametrize(
    ("cod", "outage", "finding"),
    [
        ("", "1,A,forced,<b>ODD</b>,2024-07-01 06:00,2024-07-01 12:00,100", "had 25.0% of its Pmax"),
        ("", "", "had 0.0% of its Pmax"),
        ("2025-01-01", "", "No resource was in service"),
    ],
)
def test_one_covered_day_makes_a_report(study, cod, outage, finding):
    study.settings("coverage.outages = [[2024-07-01, 2024-07-01]]")
    study.feed("resources", f"resource_id,fuel,pmax_mw,cod\nA,gas,100,{cod}").feed("outages", f"{OUTAGES}\n{outage}")
    assert finding in page(study, "outage-stats", 2024)


@pytest.mark.slow
def test_the_command_on_the_real_fleet(shared, tmp_path_factory):
    study = real_fleet(shared, tmp_path_factory)
    done = study.run("build", "--year", 2024, "--only", "outage-stats")
    assert done.returncode == 0, done.stderr
    rates = pl.read_csv(study.work / "outputs/2024/forced_outage_rates_by_year.csv")
    assert round(rates.filter(fuel="gas")["rate"].item(), 3) == 0.083
