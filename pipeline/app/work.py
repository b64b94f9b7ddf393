"""What one run does for each table and product that it selects, whatever runs it."""

from collections.abc import Collection
from functools import cached_property

from firmcap.pipeline.app.losses import refuse_to_drop
from firmcap.pipeline.core import graph
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products, steps
from firmcap.pipeline.core.store.records import Record
from firmcap.pipeline.results.outputs.finish import Finished, finish_product


class Work:
    """Some tables and products of one year. With a product, only its finish makes anything current."""

    def __init__(self, build: Build, tables: Collection[str], products: Collection[str]) -> None:
        self.build, self.tables, self.products = build, tables, products
        self.finished: dict[str, Finished] = {}

    def passed_over(self, name: str) -> str | None:
        """Why the run does not make a table or product. Of several products, it builds those that have their feeds."""
        reason = self._reasons.get(name)
        if reason and name in self.products:
            refuse_to_drop(self.build, name, reason)
        return reason

    def make(self, table: str) -> list[Record]:
        records = self.build.make(table)
        if not self.products and not any(table in steps()[other].inputs for other in self.tables):
            self._commit_if_whole()
        return records

    def finish(self, product: str) -> Finished:
        self.finished[product] = finish_product(self.build, product)
        return self.finished[product]

    @cached_property
    def _reasons(self) -> dict[str, str]:
        left_out = {
            name: reason
            for name in self.products
            if len(self.products) > 1 and (reason := products()[name].left_out(self.build))
        }
        built = [name for name in self.products if name not in left_out]
        if left_out and not built:
            for name, why in left_out.items():
                refuse_to_drop(self.build, name, why)
            raise FirmcapError("Nothing can be built. " + " ".join(f"{n}: {why}" for n, why in left_out.items()))
        reasons = {table: f"{name} is left out: {why}" for name, why in left_out.items() for table in graph.reach(name)}
        reasons |= {table: "These rules have no use for it." for name in built for table in graph.reach(name)}
        used = {table for name in built for table in graph.tables(self.build, name)}
        return {table: reason for table, reason in reasons.items() if table not in used} | left_out

    def _commit_if_whole(self) -> None:
        """The store tells whether every table is made, so the steps may have run in other processes."""
        build = self.build
        found = [build.peek(table, year) for table in self.tables for year in build.years(table)]
        if all(found):
            build.store.commit(graph.with_inputs(build, filter(None, found)).values())
