from functools import cache

import polars as pl
import pytest

from firmcap.pipeline.app.demo import write_demo


@pytest.fixture(scope="session")
def written_demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("written-demo")
    write_demo(folder)
    return folder


@pytest.fixture(scope="session")
def feed(written_demo):
    """A feed of the demo as Polars alone reads it, with Pacific times."""

    @cache
    def read(name):
        frames = [
            pl.read_parquet(path) if path.suffix == ".parquet" else pl.read_csv(path, try_parse_dates=True)
            for path in sorted((written_demo / "inputs" / name).iterdir())
        ]
        return pl.concat(frames).with_columns(pl.selectors.datetime().dt.convert_time_zone("America/Los_Angeles"))

    return read
