"""One assessment year, 2024, in which the tightest hours are known beforehand."""

import shutil
from datetime import UTC, datetime
from functools import cache

import polars as pl
import pytest

from tests.kit import Study

OUTAGE_HEADER = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw,iso_initiated"


def hourly_load(first_year=2024):
    """Load of 1,000 MW, and 9,000 MW from 17:00 to 21:00 Pacific: 4 hours a day are far tighter than the rest."""
    stamps = pl.datetime_range(
        datetime(first_year - 1, 11, 1, 7, tzinfo=UTC), datetime(2024, 11, 1, 6, tzinfo=UTC), "1h", eager=True
    )
    clock = pl.col("interval_start").dt.convert_time_zone("America/Los_Angeles").dt.hour()
    return stamps.to_frame("interval_start").with_columns(
        load_mw=pl.when(clock.is_between(17, 20)).then(9000.0).otherwise(1000.0), wind_mw=0.0, solar_mw=0.0
    )


class Evenings:
    """A sixth of the hours are assessed: the 736 evening hours of the peak season and the 728 of the off-peak."""

    def __init__(self, study):
        self.study, self.table, self.feed = study, study.table, study.feed
        self.since(2024)
        self.outages("")

    def since(self, year):
        self.study.settings(f"""
            [ucap]
            first_assessment_year = {year}
            assessment_share = 0.16667
            [qc]
            source = "declared"
            [cushion]
            reserve_share_of_load = 0.0
            [coverage]
            outages = [[{year - 1}-11-01, 2024-10-31]]
        """)
        self.feed("system_load", hourly_load(year), "load.parquet")

    def fleet(self, rows, qc=None):
        """Writes `resources`. Every resource declares and shows its Pmax, or `qc[its ID]`."""
        self.feed("resources", rows)
        fleet = pl.read_csv(self.study.folder / "inputs/resources/data.csv").unique("resource_id", keep="last")
        declared = fleet.select(
            "resource_id", qc_mw=pl.col("resource_id").replace_strict(qc or {"": 0}, default=pl.col("pmax_mw"))
        )
        months = pl.DataFrame({"year": 2020, "month": range(1, 13)})
        self.feed("declared_qc", declared.join(months, how="cross"))
        shown = declared.select("resource_id", shown_mw="qc_mw", start_date=pl.lit("2020-01-01"))
        self.feed("showings", shown.with_columns(end_date=pl.lit("9999-12-31")))

    def outages(self, rows):
        self.feed("outages", "\n".join([OUTAGE_HEADER, *(row.strip() for row in rows.strip().splitlines())]))

    def august(self, *settings, column="nqc_mw"):
        rows = self.table("nqc_list", 2026, *settings).filter(month=8)
        return dict(rows.select("resource_id", column).iter_rows())


@cache
def _one_plant(parent):
    evenings = Evenings(Study(parent / "one-plant"))
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    evenings.august()
    return evenings.study.folder / "store"


def warm_evenings(study, tmp_path_factory):
    """Evenings whose store starts as a copy of one plant's, so that what they share is built once in a process."""
    shutil.copytree(_one_plant(tmp_path_factory.getbasetemp()), study.folder / "store")
    return Evenings(study)


@pytest.fixture
def evenings(study, tmp_path_factory):
    return warm_evenings(study, tmp_path_factory)


@pytest.fixture(scope="module")
def shared_evenings(tmp_path_factory):
    """For a fixture that several tests of a module read."""
    return lambda: warm_evenings(Study(tmp_path_factory.mktemp("evenings")), tmp_path_factory)
