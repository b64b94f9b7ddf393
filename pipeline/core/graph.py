"""From a product to its tables: which are needed, which are stale, and the snapshot of a finished build."""

from collections.abc import Callable, Iterable
from importlib.metadata import version

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.steps import Step, steps
from firmcap.pipeline.core.store.records import Record, Snapshot

# These sections change no result, so a change to them alone makes no new build.
NOT_RESULTS = {"alerts", "engine", "sanity", "scale", "schedule"}


def tables(build: Build, product: str) -> list[str]:
    """The product's tables and those under them, inputs first. A skipped table pulls in none of its own."""
    return _under(product, lambda step: bool(step.skip and step.skip(build)))


def reach(product: str) -> list[str]:
    """Every table that the product rests on under some rules, inputs first."""
    return _under(product, lambda _: False)


def _under(product: str, is_skipped: Callable[[Step], bool]) -> list[str]:
    found: dict[str, None] = {}

    def visit(name: str) -> None:
        if name not in found:
            step = steps()[name]
            for source in () if is_skipped(step) else step.inputs:
                visit(source)
            found[name] = None

    for step in steps().values():
        if step.product == product:
            visit(step.name)
    for step in steps().values():
        if step.checks in found and not is_skipped(step):
            visit(step.name)
    return list(found)


def stale(build: Build, product: str) -> list[str]:
    """The product's tables whose current result is not the one that these rules and files give."""
    before = build.store.snapshot(product, build.build_year)
    built = before.records if before else {}

    def is_fresh(table: str, year: int | None) -> bool:
        record = build.peek(table, year)
        return record is not None and built.get(record.slot) == record.id

    return [name for name in tables(build, product) if not all(is_fresh(name, y) for y in build.years(name))]


def with_inputs(build: Build, found: Iterable[Record]) -> dict[str, Record]:
    """Some records and all that they were made from, by slot."""
    records: dict[str, Record] = {}
    pending = list(found)
    while pending:
        record = pending.pop()
        if record.slot not in records:
            records[record.slot] = record
            pending += [build.get(name, build.year_meant(year)) for name, year, _ in record.inputs]
    return records


def finish(build: Build, product: str) -> tuple[Snapshot, list[Record]]:
    """Builds what the product lacks. The result is not current until `build.store.commit` takes it."""
    records = with_inputs(build, [r for name in tables(build, product) for r in build.make(name)])
    rules = build.rules
    snapshot = Snapshot(
        product=product,
        year=build.build_year,
        version=version("firmcap"),
        rule_sets=list(rules.chain),
        rules={section: values for section, values in rules.plain.items() if section not in NOT_RESULTS},
        citations={key: text for key, text in rules.citations.items() if key.split(".")[0] not in NOT_RESULTS},
        records={place: records[place].id for place in sorted(records)},
    )
    return snapshot, list(records.values())
