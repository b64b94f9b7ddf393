"""From bytes to grids of cells. To add a format, give it a module and a line in `read_grids`."""

import re
from collections.abc import Iterator

from firmcap.pipeline.ingest.readers.formats import parquet, text, workbook
from firmcap.pipeline.ingest.readers.formats.archives import Member, Workbook
from firmcap.pipeline.ingest.readers.formats.grid import Grid
from firmcap.pipeline.ingest.readers.problems import UnreadableFile, quote


class NoData(Exception):
    """A file that is passed over with a warning. The arguments are its text and its detail."""


def read_grids(member: Member | Workbook) -> Iterator[Grid]:
    """The sheets of a workbook, or the ways to read any other file."""
    if isinstance(member, Workbook):
        return workbook.read_grids(member)
    if member.start.startswith(b"PAR1"):
        return iter([parquet.read_grid(member)])
    if member.start.startswith(b"\xd0\xcf\x11\xe0"):
        raise UnreadableFile(
            f"{member.name} is an old (.xls) or locked workbook. Save it as .xlsx, without a password."
        )
    start = member.start.decode("utf-8-sig", errors="replace").lstrip()
    if start.startswith("<") and (error := re.search(r"ERR_(?:DESC|CODE)>([^<]*)", start)):
        described = re.search(r"ERR_DESC>([^<]*)", start) or error
        raise NoData("no data, only an error from OASIS. It replaces nothing.", quote(described[1]))
    if re.match(r"<(\?xml|!doctype|html)", start, re.IGNORECASE):
        if member.path is None and re.search(r"error", start, re.IGNORECASE):
            raise NoData("no data, only an XML error. It replaces nothing.")
        raise UnreadableFile(f"{member.name} is a web page or XML, not a table. Download it again, as CSV or xlsx.")
    return text.read_grids(member)
