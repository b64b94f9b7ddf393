"""A step's result is stored only if its values and its key pass."""

from dataclasses import replace
from datetime import date

import polars as pl
import pytest

from firmcap.pipeline.core import validate
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import steps


def store(study, days, ordered, reported=True):
    rows = pl.DataFrame({"trade_date": [date(2024, 7, day) for day in days]})
    step = replace(steps()["covered_days"], ordered=ordered)
    with study.build() as build:
        return validate.stored(rows.with_columns(reported=pl.lit(reported, bool)), step, build.db, build.store)


@pytest.mark.parametrize("ordered", [True, False])
def test_a_repeated_key_is_found_wherever_the_batches_are_cut(study, monkeypatch, ordered):
    monkeypatch.setattr(validate, "_BATCH_ROWS", 2)
    assert store(study, [3, 1, 4, 2], ordered).rows == 4
    for day in (1, 2, 3, 4):
        with pytest.raises(FirmcapError, match=f"two rows have the key .*2024-07-0{day}"):
            store(study, [day, 3, 1, 4, 2], ordered)


def test_a_value_that_the_model_forbids_is_not_stored(study):
    with pytest.raises(FirmcapError, match="covered_days failed its checks and was not stored"):
        store(study, [1], True, reported=None)
    assert not list(study.layout.store.glob("objects/*/*"))
