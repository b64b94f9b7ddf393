"""What one run does for each table and product that it selects, whatever runs it."""

from collections.abc import Callable, Collection
from functools import cached_property

from firmcap.pipeline.engine import plan
from firmcap.pipeline.engine.registry import products, steps
from firmcap.pipeline.engine.session import Session
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.outputs.finish import Finished, finish_product
from firmcap.pipeline.store.records import Record


class Work:
    """Some tables and products of one year. With a product, only its finish makes anything current."""

    def __init__(
        self,
        session: Session,
        tables: Collection[str],
        products: Collection[str],
        on_start: Callable[[str], None] = lambda _: None,
    ) -> None:
        self.session, self.tables, self.products, self.on_start = session, tables, products, on_start
        self.finished: dict[str, Finished] = {}

    def left_out(self, name: str) -> str | None:
        """Why a run of several products passes over a product, or a table that only such products rest on."""
        if name in self._left_out:
            return self._left_out[name]
        owners = [product for product in self.products if name in plan.reach(product)]
        return self._left_out[owners[0]] if owners and set(owners) <= set(self._left_out) else None

    def build(self, table: str) -> list[Record] | None:
        """A table's records, or None if the run's products have no use for it under these rules."""
        if table in self._unused:
            return None
        self.on_start(table)
        records = self.session.build(table)
        if not self.products and not any(table in steps()[other].inputs for other in self.tables):
            self._commit_if_whole()
        return records

    def finish(self, product: str) -> Finished:
        self.on_start("outputs")
        self.finished[product] = finish_product(self.session, product)
        return self.finished[product]

    @cached_property
    def _left_out(self) -> dict[str, str]:
        reasons = {name: products()[name].left_out(self.session) for name in self.products if len(self.products) > 1}
        if reasons and all(reasons.values()):
            raise FirmcapError("Nothing can be built. " + " ".join(f"{n}: {why}" for n, why in reasons.items()))
        return {name: reason for name, reason in reasons.items() if reason}

    @cached_property
    def _unused(self) -> set[str]:
        built = [product for product in self.products if product not in self._left_out]
        used = {name for product in built for name in plan.tables(self.session, product)}
        return {name for product in built for name in plan.reach(product)} - used

    def _commit_if_whole(self) -> None:
        """The store tells whether every table is made, so the steps may have run in other processes."""
        session = self.session
        found = [session.peek(table, year) for table in self.tables for year in session.years(table)]
        if all(found):
            session.store.commit(plan.with_inputs(session, filter(None, found)).values())
