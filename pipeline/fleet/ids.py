"""Naming resources in messages."""

from firmcap.pipeline.database import identifier
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import some


def ids(run: Run, query: str, **values: object) -> list[str]:
    """The distinct resource IDs that a query gives, in order."""
    rows = run.sql(f"select distinct resource_id from ({query}) order by all", **values).fetchall()
    return [row[0] for row in rows]


def warn_of_strangers(run: Run, feed: str) -> None:
    """Lists the feed's IDs that match no resource. The step must have `resource_periods` among its inputs."""
    held = f"select distinct resource_id from {identifier(feed)}"
    if strangers := ids(run, f"from ({held}) anti join resource_periods using (resource_id)"):
        run.warn(
            f"{feed}: rows are left out because their ID matches no resource: {some(strangers)}. "
            "Mend the IDs, or add them to inputs/resources/."
        )
