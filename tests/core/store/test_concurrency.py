"""Many builds at once."""

from concurrent.futures import ThreadPoolExecutor, wait

import duckdb
import polars as pl
import pytest

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store.built import StoredBuild, StoredTables
from firmcap.pipeline.core.store.store import Store
from tests.results.versions.tiny import build, expected, megawatts, set_derate, write_tiny

EXCUSED = ("--set", 'ucap.excluded_natures=["PLANT_TROUBLE"]')
NEXT_YEAR = ("--set", "ucap.lag_years=3")


@pytest.mark.slow
def test_six_builds_at_once_end_well_while_a_client_holds_the_catalog(tmp_path):
    study = write_tiny(tmp_path)
    build(study)
    set_derate(study, 30)
    builds = [(2026,), (2026,), (2026, *EXCUSED), (2026, *EXCUSED), (2027, *NEXT_YEAR), (2027, *NEXT_YEAR)]
    store, this_year = Store(study.layout.store), "from nqc_list where compliance_year = 2026"
    with duckdb.connect(str(study.layout.catalog)) as notebook, ThreadPoolExecutor(6) as pool:
        running = [pool.submit(study.run, "build", "--only", "nqc", "--year", *flags) for flags in builds]
        while wait(running, timeout=0.3).not_done:
            assert megawatts(StoredTables.current(store).sql(this_year).pl()) in (
                expected(20),
                expected(30),
                expected(0),
            )
        assert megawatts(notebook.sql(this_year).pl()) == expected(20)
    assert [run.result().stderr for run in running if run.result().returncode] == []

    for year, allowed in ((2026, [expected(30), expected(0)]), (2027, [expected(30)])):
        stored = megawatts(StoredBuild.of(store, "nqc", year).table("nqc_list"))
        assert stored in allowed
        assert megawatts(pl.read_csv(study.layout.outputs(year) / "nqc_list.csv")) == stored
        with duckdb.connect(str(study.layout.catalog), read_only=True) as db:
            assert megawatts(db.sql(f"from nqc_list where compliance_year = {year}").pl()) == stored
    assert list(store.root.glob("tmp/*")) == []


def test_commits_at_once_lose_none_of_each_other(shelf):
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(shelf.build, range(6), range(2020, 2026)))
    assert shelf.current() == [0, 1, 2, 3, 4, 5]


def test_a_wait_for_a_lock_is_announced_and_given_up(study, caplog):
    study.feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100")
    with study.build() as holder, holder.store.lock("table/resources/all"):
        with pytest.raises(FirmcapError, match=r"Gave up after waiting 1\.5 s for the lock on table resources"):
            study.table("resources", 2026, "engine.lock_wait_seconds=1.5")
        assert "Waiting up to 1.5 s for the lock on table resources" in caplog.text
    assert study.table("resources").height == 1
