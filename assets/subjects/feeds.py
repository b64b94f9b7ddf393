"""The user's files, read and validated: one asset for each folder of `inputs/`."""

from firmcap.assets.subjects.table import Table
from firmcap.schemas.feeds import FEEDS

ASSETS = [Table(feed) for feed in FEEDS]
