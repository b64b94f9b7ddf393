"""A step for each feed. A feed has no years, and is empty when its folder has no files."""

from firmcap.pipeline.engine.registry import Parts, step
from firmcap.pipeline.engine.run import Run
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import Table


def _declare(model: type[Table]) -> None:
    @step(model, years=None)
    def read_feed(run: Run) -> Parts:
        from firmcap.pipeline.readers import feed

        return feed.read(run, model)


for _model in FEEDS.values():
    _declare(_model)
