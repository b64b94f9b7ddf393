"""What a workbook's XML says that the spreadsheet reader does not: a sheet's extent, and its error cells."""

import posixpath
import re
import zipfile
from dataclasses import dataclass
from xml.etree import ElementTree

_ERROR = re.compile(rb'<(?:\w+:)?c ([^<>]*\bt="e"[^<>]*)>(?:<(?:\w+:)?f[^<]*(?:</[\w:]+>)?)?(?:<(?:\w+:)?v>([^<]*))?')
_PLACE = re.compile(rb'\br="([A-Z]+)(\d+)"')
# A cell with something in it: one that only has a style closes itself.
_FILLED = re.compile(rb'c [^<>]*?\br="([A-Z]+)(\d+)"[^<>/]*>')
_FAR = re.compile(rb' r="(?:[A-Z]{2}|[A-Z]\d{6})')


@dataclass(frozen=True)
class Survey:
    """The extent of a sheet that reaches past column Z or row 99,999 (else 0), and errors by column and row."""

    rows: int
    columns: int
    errors: dict[int, dict[int, str]]


def sheet_paths(archive: zipfile.ZipFile) -> dict[str, str]:
    """Where each sheet that is not hidden lies in the zip."""
    try:
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.attrib["Id"]: posixpath.join("/xl", link.attrib["Target"])[1:] for link in links}
        paths = {
            sheet.attrib["name"]: next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
            for sheet in book.iterfind(".//{*}sheet")
            if sheet.get("state", "visible") == "visible"
        }
        return {name: archive.getinfo(path).filename for name, path in paths.items() if "chartsheets" not in path}
    except (LookupError, StopIteration, ElementTree.ParseError):
        raise ValueError("it is not a whole xlsx workbook") from None


def check_string_count(archive: zipfile.ZipFile) -> None:
    """The reader sets memory aside for as many strings as a workbook claims, and aborts the process if it cannot."""
    for entry in archive.infolist():
        if entry.filename.lower().endswith("sharedstrings.xml"):
            claims = re.findall(rb"uniqueCount\s*=\s*[\"']\+?0*(\d{1,20})", archive.read(entry))
            if any(int(count) > max(entry.file_size, 1_000_000) for count in claims):
                raise ValueError("it claims more strings than it holds")


def survey(xml: bytes) -> Survey:
    far = _FAR.search(xml) is not None
    has_errors = b't="e"' in xml
    if not (far or has_errors):
        return Survey(0, 0, {})
    letters, rows = set(), 0
    for cell in _FILLED.finditer(xml):
        letters.add(cell[1])
        rows = max(rows, int(cell[2]))
    # The reader's first column is the first that has anything in it.
    columns = [_number(name) for name in letters] or [0]
    errors: dict[int, dict[int, str]] = {}
    for cell in _ERROR.finditer(xml) if has_errors else ():
        if place := _PLACE.search(cell[1]):
            text = (cell[2] or b"#ERROR!").decode(errors="replace")
            errors.setdefault(_number(place[1]) - min(columns), {})[int(place[2]) - 1] = text
    return Survey(rows, max(columns) - min(columns) + 1, errors)


def _number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:8])))
