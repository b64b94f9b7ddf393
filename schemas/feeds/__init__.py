"""The input tables. Every model of these modules is a feed."""

from firmcap.schemas.feeds import counting, fleet, flex, qc, system
from firmcap.schemas.feeds.base import Feed
from firmcap.schemas.table import Table

FEEDS: dict[str, type[Table]] = {
    vars(model.Config)["name"]: model
    for module in (fleet, system, qc, counting, flex)
    for model in Feed.__subclasses__()
    if model.__module__ == module.__name__
}
