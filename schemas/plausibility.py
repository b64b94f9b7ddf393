"""The warnings about a feed whose rows are valid, but not believable."""

from functools import cache

from firmcap.schemas.table import Table, column


class FeedWarnings(Table):
    warning: str = column("What is doubtful, in which files, and what would mend it.")


@cache
def warnings_of(feed: str) -> type[Table]:
    """The model of the table `<feed>_warnings`."""
    config = type("Config", (), {"name": f"{feed}_warnings", "metadata": {"key": ["warning"]}})
    description = f"What is not believable in the {feed} feed. No figure depends on this table."
    return type(f"{feed}_warnings", (FeedWarnings,), {"Config": config, "__doc__": description, "__module__": __name__})
