"""The IDs of resources, for messages."""

from firmcap.pipeline.core.context import StepContext


def ids(context: StepContext, query: str, **values: object) -> list[str]:
    """The distinct resource IDs that a query gives, in order."""
    rows = context.sql(f"select distinct resource_id from ({query}) order by all", **values).fetchall()
    return [row[0] for row in rows]
