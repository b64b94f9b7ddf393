"""Names that group rows, and that were probably meant to be one."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import identifier
from firmcap.pipeline.core.errors import some


def warn_of_near_names(context: StepContext, feed: str, *columns: str) -> None:
    """Warns of values in each of a small feed's columns that differ only in case, spacing or punctuation."""
    listed = ", ".join(map(identifier, columns))
    context.alias("named", f"select {listed}, source_file, source_line from {identifier(feed)}")
    for column, names, places in context.select("fleet/near_names").fetchall():
        context.warn(
            f"{feed}, column {column}: {some([repr(name) for name in names])} differ only in case or punctuation, "
            f"and count as different ones. If they are one, spell it one way. See {' and '.join(places)}."
        )
