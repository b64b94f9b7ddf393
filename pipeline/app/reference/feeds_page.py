"""The page of feeds: what a user's files may hold."""

from collections.abc import Iterator

from firmcap.pipeline.app.reference.markdown import TYPES, bounds, codes, table
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.feeds.base import SOURCE
from firmcap.schemas.table import Column, shape


def page() -> Iterator[str]:
    feeds = [shape(model) for model in FEEDS.values()]
    yield "# Feeds"
    yield (
        "A feed's files go in `inputs/<feed>/`. A file must have the **bold** columns, by these names or "
        "the other headers given. Case, spacing and punctuation in a header do not matter. Each feed is also "
        f"a table, whose rows say where they were read in {' and '.join(f'`{name}`' for name in SOURCE)}. "
        "[Inputs](../inputs.md) covers file formats, times and the ISO's own layouts."
    )
    yield table(["Feed", "What it holds"], ([f"[`{f.name}`](#{f.name})", f.description] for f in feeds))
    for feed in feeds:
        yield f"## {feed.name}"
        yield f"{feed.description} Key: {codes(feed.key)}."
        rows = (_row(column) for column in feed.columns if column.name not in SOURCE)
        yield table(["Column", "Values", "Meaning", "Other headers"], rows)


def _row(column: Column) -> list[str]:
    given = column.metadata
    name = f"**`{column.name}`**" if given["required"] else f"`{column.name}`"
    values = codes(given["checks"].get("isin", ())) or ", ".join([TYPES[column.sql_type], *bounds(given["checks"])])
    return [name, values, column.description, codes(given["headers"])]
