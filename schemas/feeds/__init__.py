"""The input tables. Every model of these modules is a feed."""

from firmcap.schemas.feeds import counting, fleet, flex, position, qc, system
from firmcap.schemas.feeds.base import Feed
from firmcap.schemas.table import Table

FEEDS: dict[str, type[Table]] = {
    vars(model.Config)["name"]: model
    for module in (fleet, system, qc, counting, flex, position)
    for model in vars(module).values()
    if isinstance(model, type) and issubclass(model, Feed) and model.__module__ == module.__name__
}
