"""Rows of a feed whose resource ID is not in the fleet."""

from firmcap.pipeline.database import identifier
from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import some


def warn_of_strangers(run: Run, feed: str) -> None:
    """Lists the feed's IDs that match no resource. The step must have `resource_periods` among its inputs."""
    query = f"select distinct resource_id from {identifier(feed)} anti join resource_periods using (resource_id)"
    if ids := sorted(resource_id for (resource_id,) in run.sql(query).fetchall()):
        run.warn(
            f"{feed}: rows are left out because their ID matches no resource: {some(ids)}. "
            "Mend the IDs, or add them to inputs/resources/."
        )
