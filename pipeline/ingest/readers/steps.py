"""A step for each feed. A feed has no years, and is empty when its folder has no files."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.steps import Parts, step
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import Table


def _declare(model: type[Table]) -> None:
    @step(model, years=None)
    def read_feed(context: StepContext) -> Parts:
        from firmcap.pipeline.ingest.readers import feed

        return feed.read(context, model)


for _model in FEEDS.values():
    _declare(_model)
