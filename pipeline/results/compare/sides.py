"""One side of a comparison, counted. What it computes is kept for reuse, and never becomes a current table."""

from dataclasses import dataclass

import polars as pl

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.graph import with_inputs
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.methods.position.scenario import compute_standing
from firmcap.pipeline.results.compare.scenarios import Scenario
from firmcap.pipeline.results.diff.changes import method_terms
from firmcap.schemas.position import Positions
from firmcap.schemas.table import shape


@dataclass(frozen=True)
class Side:
    """`terms` is the list as `diff` reads it. `rules_used` are the rules and sections that some table asked for."""

    terms: pl.DataFrame
    margins: pl.DataFrame
    positions: pl.DataFrame
    warnings: list[str]
    rules_used: set[str]
    sources: dict[str, str]


def count_side(layout: Layout, year: int, scenario: Scenario, month: int | None) -> Side:
    """The list, the margins, and the positions if the project has any. A fault in those leaves the list standing."""
    with Build(layout, year, scenario.rules) as build:
        try:
            made = [build.get("nqc_list", year)]
        except FirmcapError as error:
            raise FirmcapError(f"The list cannot be counted under the rules of {scenario.name!r}. {error}") from None
        with build.reader("nqc_list", "qualifying_capacity", "resource_months", "hydro_bids") as sql:
            terms = sql.select("diff/list_terms", **method_terms()).pl()
            margins = sql.select("position/equivalent_margins", margin=scenario.rules["position.reserve_margin"]).pl()
        positions, faults = pl.DataFrame(schema=shape(Positions).dtypes), []
        try:
            if not build.left_out("position"):
                positions = compute_standing(build).positions
                made += build.make("positions")
        except FirmcapError as error:
            faults.append(f"The positions are left out. {error}")
        records = with_inputs(build, made).values()
    terms, margins, positions = (rows.filter(month=month) if month else rows for rows in (terms, margins, positions))
    warnings = list(dict.fromkeys([*(text for record in records for text in record.warnings), *faults]))
    used = {key.removeprefix("rule:") for record in records for key in record.asked if key.startswith("rule:")}
    sources = {name: sha256 for record in records for name, sha256 in record.sources.items()}
    return Side(terms, margins, positions, warnings, used | {"position.reserve_margin"}, sources)
