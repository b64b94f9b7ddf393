"""What a run of many steps does for the tables and products that it selects."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

from firmcap.pipeline.app.replaced import changed_with, lost_feeds, refuse_to_drop
from firmcap.pipeline.core import graph
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.steps import products, steps
from firmcap.pipeline.core.store.records import Record
from firmcap.pipeline.results.outputs.finish import Finished, finish_product


class Work:
    """One run's selection. A product's table never becomes current alone: the whole product does, with its files."""

    def __init__(
        self, build: Build, settings: Sequence[str], tables: Collection[str], outputs: Collection[str]
    ) -> None:
        self.build, self.settings, self.tables, self.outputs = build, settings, tables, outputs
        self.finished: dict[str, Finished] = {}
        # Each finish that no step has reported yet, with the tables that it changed.
        self.news: list[tuple[Finished, list[str]]] = []
        self._under_outputs = {table for product in outputs for table in graph.reach(product)}
        asked = {*outputs, *(steps()[table].product for table in tables if table not in self._under_outputs)}
        self._asked = [product for product in products() if product in asked and build.answer("year")]

    def left_out(self, name: str) -> str | None:
        """Why nothing that the run builds rests on a table or product."""
        if name in self._built or any(name in graph.reach(product) for product in self._built):
            return None
        reasons = (f"{p} is left out: {why}" for p, why in self._left_out.items() if name in (p, *graph.reach(p)))
        return next(reasons, None)

    def is_unused(self, table: str) -> bool:
        """Whether a table was selected with a whole product, whose rules or feeds have no use for it."""
        return table in self._under_outputs and not any(table in used for used in self._built.values())

    def make(self, table: str, is_awaited: bool) -> list[Record]:
        """Makes a table. One that is awaited is current on return; any other, by the end of the run."""
        records = self.build.make(table)
        if is_awaited:
            self._make_current([table])
        elif table not in self._under_outputs and not any(table in steps()[other].inputs for other in self.tables):
            made = [name for name in self.tables if not (self.left_out(name) or self.is_unused(name))]
            # The store tells whether this was the last, so the steps may have run in other processes.
            if all(self.build.peek(name, year) for name in made for year in self.build.years(name)):
                self._make_current(made)
        return records

    def finish(self, product: str) -> Finished:
        """Makes a product current and writes its files, with those of any built product whose tables that replaces."""
        for name in (*changed_with(self.build, graph.tables(self.build, product)), product):
            self._finish(self.build, name)
        return self.finished[product]

    def finish_all(self) -> None:
        for product in self._built:
            self.finish(product)

    def _finish(self, build: Build, product: str) -> None:
        if build is not self.build or product not in self.finished:
            lost, stale = lost_feeds(build, product), graph.stale(build, product)
            finished = finish_product(build, product)
            self.finished[product] = replace(finished, warnings=finished.warnings + lost)
            self.news.append((self.finished[product], stale))

    def _make_current(self, tables: Sequence[str]) -> None:
        build = self.build
        records = graph.with_inputs(build, [record for table in tables for record in build.make(table)]).values()
        owners = {steps()[table].product for table in tables}
        users = [product for product, used in self._built.items() if set(tables) & set(used)]
        if build.answer("year"):
            # A table's own product is enough to make it current.
            own = [product for product in products() if product in owners and not build.left_out(product)]
            finishing = own if len(tables) == 1 and own else users
            for product in (*finishing, *changed_with(build, [record.table for record in records])):
                self.finish(product)
        else:
            # A table without years is in the files of every year of its product.
            for product, _, year in (place.partition("/") for place in build.store.state().products):
                if product in owners:
                    with Build.open(build.layout, int(year), self.settings) as other:
                        self._finish(other, product)
        build.store.commit(records)

    @cached_property
    def _left_out(self) -> dict[str, str]:
        """Of several products, a run builds those that have their feeds."""
        found = {name: why for name in self._asked if len(self._asked) > 1 and (why := self.build.left_out(name))}
        for name, why in found.items():
            refuse_to_drop(self.build, name, why)
        if found and len(found) == len(self._asked):
            raise FirmcapError("Nothing can be built. " + " ".join(f"{name}: {why}" for name, why in found.items()))
        return found

    @cached_property
    def _built(self) -> dict[str, list[str]]:
        """The products that the run builds, each with the tables that its rules use."""
        return {name: graph.tables(self.build, name) for name in self._asked if name not in self._left_out}
