"""Positions under any rules, for those who set scenarios side by side."""

from dataclasses import dataclass

import polars as pl

from firmcap.pipeline.core.build import Build


@dataclass(frozen=True)
class Standing:
    """The tables `positions` and `equivalent_margins`, and the reason for each test that was left out."""

    positions: pl.DataFrame
    margins: pl.DataFrame
    left_out: dict[str, str]


def compute_standing(build: Build) -> Standing:
    """Finds or makes a build's positions, with the list under them. Nothing becomes current."""
    with build.reader("positions", "equivalent_margins") as sql:
        positions, margins = sql.sql("from positions").pl(), sql.sql("from equivalent_margins").pl()
    return Standing(positions, margins, build.make("positions")[0].facts["left_out"])
