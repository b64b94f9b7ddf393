"""A step for each feed. A feed has no years, and is empty when its folder has no files."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.steps import Parts, step
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import Table


def _declare(model: type[Table]) -> None:
    @step(model, years=None)
    def read(context: StepContext) -> Parts:
        from firmcap.pipeline.ingest.readers.feed import read_feed

        return read_feed(context, model)


for _model in FEEDS.values():
    _declare(_model)
