"""The page of tables: what a build makes, and from what."""

from collections.abc import Iterator
from itertools import groupby

from firmcap.pipeline.app.reference.markdown import TYPES, codes, table
from firmcap.pipeline.core.steps import Step, steps
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape


def page() -> Iterator[str]:
    made = sorted((s for s in steps().values() if s.name not in FEEDS), key=lambda s: (s.subject, s.name))
    yield "# Tables"
    yield (
        "Each table is a Dagster asset, and a view in `firmcap.duckdb`. Values are stored unrounded, and "
        "instants are in UTC. The [feeds](feeds.md) are tables too."
    )
    subjects = groupby(made, lambda step: step.subject)
    yield table(["Subject", "Tables"], ([name, ", ".join(_link(s.name) for s in own)] for name, own in subjects))
    for step in made:
        yield from _table(step)


def _table(step: Step) -> Iterator[str]:
    model = shape(step.model)
    yield f"## {step.name}"
    yield model.description
    facts = {
        "Key": codes(model.key),
        "Made from": ", ".join(map(_link, step.inputs)),
        "Product": step.product and f"`{step.product}`",
        "Written to": step.export and f"`outputs/<year>/{step.name}.csv`",
    }
    yield "\n".join(f"- {name}: {fact}" for name, fact in facts.items() if fact)
    rows = ([f"`{c.name}`", TYPES[c.sql_type] + ", or empty" * c.nullable, c.description] for c in model.columns)
    yield table(["Column", "Values", "Meaning"], rows)


def _link(name: str) -> str:
    return f"[`{name}`]({'feeds.md' if name in FEEDS else ''}#{name})"
