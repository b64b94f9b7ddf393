"""Steps and products. A subject declares them in its `steps` module."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, Protocol

import polars as pl

from firmcap.pipeline.core import discovery
from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.store.records import Part
from firmcap.schemas.table import Table

if TYPE_CHECKING:
    from firmcap.pipeline.core.build import Build
    from firmcap.pipeline.core.context import StepContext


class Context(Protocol):
    """What may decide a step's years, and whether it is needed."""

    @property
    def build_year(self) -> int: ...

    def rule(self, key: str) -> Any: ...

    def has(self, feed: str) -> bool: ...

    def left_out(self, product: str) -> str | None: ...


@dataclass(frozen=True)
class Parts:
    """A table that its step has already validated and stored, in pieces."""

    parts: list[Part]
    rows: int


Result = Relation | pl.DataFrame | Parts
Compute = Callable[["StepContext"], Result]
Years = Callable[[Context], Sequence[int]]
# In place of a year: the one being built. A table of a past year that reads it is then shared between builds.
BUILD_YEAR = "build"


def build_year(context: Context) -> list[int]:
    """The years of a table that is made for the year being built."""
    return [context.build_year]


@dataclass(frozen=True)
class Step:
    """How one table is made. `step` describes the fields."""

    name: str
    subject: str
    model: type[Table]
    compute: Compute
    inputs: tuple[str, ...]
    product: str | None
    years: Years | None
    skip: Callable[[Context], str | None] | None
    export: bool
    ordered: bool
    input_years: Mapping[str, Years]
    checks: str | None

    def needs(self, year: int | None, context: Context) -> list[tuple[str, int | str | None]]:
        """The tables and years that one year of this table is made from. A skipped table needs none."""
        if self.skip and self.skip(context):
            return []
        return [(table, when) for table in self.inputs for when in self._years_of(table, year, context)]

    def _years_of(self, table: str, year: int | None, context: Context) -> Sequence[int | str | None]:
        years = steps()[table].years
        if years is None:
            return [None]
        if table in self.input_years:
            return self.input_years[table](context)
        if years is self.years:
            return [year]
        return [BUILD_YEAR] if years is build_year else years(context)


@dataclass(frozen=True)
class Product:
    """What `--only` names. `left_out` says why a build without `--only` passes it over, or gives None."""

    name: str
    title: str
    left_out: Callable[["Build"], str | None]


_STEPS: dict[str, Step] = {}
_PRODUCTS: dict[str, Product] = {}


def step(
    model: type[Table],
    *,
    inputs: Sequence[str] = (),
    product: str | None = None,
    years: Years | None = build_year,
    skip: Callable[[Context], str | None] | None = None,
    export: bool = False,
    ordered: bool = True,
    input_years: Mapping[str, Years] | None = None,
    checks: str | None = None,
) -> Callable[[Compute], Compute]:
    """Declares the function that makes one year of the table `model`.

    inputs   all that its queries can read, and its edges in the Dagster graph
    product  the product that always builds it; without one it is built only under another table
    years    the years that a build needs of it; None for a table without years
    skip     gives the reason why the rules or feeds at hand have no use for it; it is then empty
    export   it is written to `outputs/<year>/` as CSV
    ordered  it is stored in the order of its key; turn that off only for millions of rows
    checks   the feed that it judges; every product that reads that feed then builds it

    An input with the same `years` gives the year being made, and any other gives all the years that the build
    needs of it. `input_years` names the inputs of which the step reads other years than those.
    """

    def register(compute: Compute) -> Compute:
        name, subject = vars(model.Config)["name"], compute.__module__.split(".")[3]
        _STEPS[name] = Step(
            name,
            subject,
            model,
            compute,
            tuple(dict.fromkeys(inputs)),
            product,
            years,
            skip,
            export,
            ordered,
            input_years or {},
            checks,
        )
        return compute

    return register


def product(name: str, title: str, left_out: Callable[["Build"], str | None]) -> None:
    """Declares a product."""
    _PRODUCTS[name] = Product(name, title, left_out)


@cache
def steps() -> dict[str, Step]:
    """Every step, by its table's name."""
    discovery.import_all("*/*/steps")
    return _STEPS


def products() -> dict[str, Product]:
    """Every product, by name. The list is the main one, and comes first."""
    steps()
    return dict(sorted(_PRODUCTS.items(), key=lambda item: item[0] != "nqc"))
