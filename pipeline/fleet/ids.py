"""Naming resources in messages."""

from firmcap.pipeline.engine.run import Run


def ids(run: Run, query: str, **values: object) -> list[str]:
    """The distinct resource IDs that a query gives, in order."""
    rows = run.sql(f"select distinct resource_id from ({query}) order by all", **values).fetchall()
    return [row[0] for row in rows]
