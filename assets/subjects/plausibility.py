"""What looks wrong in a valid feed: one asset, `<feed>_warnings`, for each feed that is judged."""

from firmcap.assets.subjects.table import Table
from firmcap.pipeline.core.steps import steps

ASSETS = [Table(name) for name, step in steps().items() if step.checks]
