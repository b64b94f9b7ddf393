"""Bounds on what is read. Each is far above real use, and keeps a broken file from using up the machine."""

from datetime import datetime

MIB = 2**20

# A file, with all the archives in it, may unpack to this many times its size, or to UNPACKED_ANYWAY if that is more.
UNPACKED_RATIO = 200
UNPACKED_ANYWAY = 64 * MIB
# A workbook, or a Parquet file inside an archive, is held in memory.
WHOLE_BYTES = 1024 * MIB
# A workbook or Parquet file stores a repeated text once. One longer than this is charged for each use.
LONG_TEXT_BYTES = 256
# What each row of a Parquet file is charged, since a run of equal rows takes no room in it.
PARQUET_ROW_BYTES = 8
SHEET_CELLS = 20_000_000
ARCHIVE_DEPTH = 3
ARCHIVE_MEMBERS = 20_000
LINE_BYTES = MIB
COLUMNS = 2_000
# Rows with something in them that may stand above the header, and below the table.
TITLE_ROWS = 50
FOOTER_ROWS = 30

FIRST_TIME, LAST_TIME = datetime(1990, 1, 1), datetime(2101, 1, 1)
FIRST_COD = datetime(1850, 1, 1)
# Ends may be this late. Later ones are stored as this, which every time zone can still show.
NEVER = datetime(9999, 12, 31)


def unpacked_limit(size: int) -> int:
    """The bytes that a file of `size` bytes may unpack to."""
    return max(UNPACKED_ANYWAY, size * UNPACKED_RATIO)
