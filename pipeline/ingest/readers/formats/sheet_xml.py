"""What a workbook's XML says that the spreadsheet reader does not: extents, merged cells, errors and formats."""

import posixpath
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from xml.etree import ElementTree

from firmcap.pipeline.ingest.readers import limits

NO_RESULT = "#FORMULA_WITHOUT_RESULT!"
# It starts with the rare letter, which makes the search of a sheet without formulas quick.
_FORMULA = re.compile(rb"f(?<=[<:]f)[\s>/]")
_KIND = re.compile(rb"""\st=["'](\w*)["']""")
_CELL = re.compile(
    rb"""<(?P<space>(?:\w+:)?)c(?P<attributes>\s[^<>/]*)>\s*+
    (?P<formula><(?P=space)f\b[^<>]*(?:/>|>[^<]*</(?P=space)f>))?\s*+
    (?:<(?P=space)v\s*/>|<(?P=space)v>(?P<value>[^<]*)</(?P=space)v>)?\s*+</(?P=space)c>""",
    re.VERBOSE,
)
# A cell with something in it: one that only has a style closes itself.
_FILLED = re.compile(rb'c [^<>]*?\br="([A-Z]+)(\d+)"[^<>/]*>')
_STYLED_NUMBER = re.compile(
    rb'<(?:\w+:)?c(?= )(?=[^<>]* s="(\d+)")(?![^<>]* t="[^n])[^<>]*? r="([A-Z]{1,3})(\d{1,7})"[^<>/]*><(?:\w+:)?[vf]'
)
_POINTED_TEXT = re.compile(rb">(-?[1-9]\d{0,2}\.\d{3})</(?:\w+:)?t>")
_POINTED_NUMBER = re.compile(rb">(-?[1-9]\d{0,2}\.\d{3,20})</(?:\w+:)?v>")
_MERGED = re.compile(rb"""mergeCell\s+ref=["']\$?([A-Z]{1,3})\$?(\d{1,7}):\$?([A-Z]{1,3})\$?(\d{1,7})["']""")
_SHARED = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>(\d+)<""")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\s(?=[^<>]*\bhidden=["'](?:1|true))[^<>]*?\br=["'](\d{1,7})["']""")
# The number formats 0% and 0.00%, which a workbook need not list.
_BUILT_IN_PERCENTS = ("9", "10")
_FAR = re.compile(rb' r="(?:[A-Z]{2}|[A-Z]\d{6})')


@dataclass(frozen=True)
class Sheet:
    """What must be known of a sheet before it is read.

    rows, columns  its extent, if it reaches past column Z or row 99,999, and else 0
    merged         each merged range: first and last row from 1, first and last column from 0
    repeated_text  the bytes of its long shared strings, counted once for each cell that shows one
    hidden_rows    the rows that are hidden or filtered out
    percents       for each column, the rows whose filled cell shows a percentage
    """

    rows: int
    columns: int
    merged: list[tuple[int, int, int, int]]
    repeated_text: int
    hidden_rows: list[int]
    percents: dict[int, list[int]]


def describe_book(parts: Mapping[str, bytes]) -> tuple[dict[str, str], dict[str, str], bool]:
    """The part that holds each visible sheet, that of each hidden one, and whether days count from 1904."""
    try:
        book = ElementTree.fromstring(parts["xl/workbook.xml"])
        links = ElementTree.fromstring(parts["xl/_rels/workbook.xml.rels"])
        targets = {link.attrib["Id"]: posixpath.join("/xl", link.attrib["Target"])[1:] for link in links}
        visible, hidden = {}, {}
        for sheet in book.iterfind(".//{*}sheet"):
            path = next((targets.get(value, "") for key, value in sheet.items() if key.endswith("}id")), "")
            if sheet.get("state", "visible") == "visible" and "chartsheets" not in path:
                visible[sheet.attrib["name"]], _ = path, parts[path]
            elif path in parts and "chartsheets" not in path:
                hidden[sheet.attrib["name"]] = path
    except (LookupError, ElementTree.ParseError):
        raise ValueError("it is not a whole xlsx workbook") from None
    return visible, hidden, any(found.get("date1904") in ("1", "true") for found in book.iterfind("{*}workbookPr"))


def shared_strings(parts: Mapping[str, bytes]) -> dict[bytes, int]:
    """The size of each long shared string, by its number. The reader copies one into every cell that shows it.

    A false count of strings is refused, since the reader would reserve memory for it and abort the process.
    """
    xml = b"".join(data for name, data in parts.items() if name.lower().endswith("sharedstrings.xml"))
    claims = re.findall(rb"uniqueCount\s*=\s*[\"']\+?0*(\d{1,20})", xml)
    if any(int(count) > max(len(xml), 1_000_000) for count in claims):
        raise ValueError("it claims more strings than it holds")
    sizes = map(len, re.split(rb"<(?:\w+:)?si[\s/>]", xml)[1:])
    return {b"%d" % number: size for number, size in enumerate(sizes) if size > limits.LONG_TEXT_BYTES}


def pointed_texts(parts: Mapping[str, bytes]) -> dict[str, bool]:
    """The texts like 1.234, which the reader gives just as it gives that number, and whether a cell has the number."""
    holders = (xml for name, xml in parts.items() if name.lower().endswith("sharedstrings.xml") or b"inlineStr" in xml)
    texts = sorted({text.decode() for xml in holders for text in _POINTED_TEXT.findall(xml)})
    numbers = {round(float(found), 9) for xml in parts.values() if texts for found in _POINTED_NUMBER.findall(xml)}
    # The number 1.250 is given as 1.25.
    return {text: float(text) in numbers and not text.endswith("0") for text in texts}


def percent_styles(parts: Mapping[str, bytes]) -> list[bytes]:
    """The numbers of the cell styles that show a value as a percentage, a hundred times what is stored."""
    xml = parts.get("xl/styles.xml", b"")
    if b"%" not in xml and not re.search(rb"""numFmtId=["'](9|10)["']""", xml):
        return []
    try:
        styles = ElementTree.fromstring(xml)
    except (ElementTree.ParseError, LookupError):
        return []
    codes = dict.fromkeys(_BUILT_IN_PERCENTS, "%")
    codes |= {form.get("numFmtId", ""): form.get("formatCode", "") for form in styles.iterfind("{*}numFmts/*")}
    # A sign in quotes or after a backslash is only text, and scales nothing.
    percents = {number for number, code in codes.items() if "%" in re.sub(r'"[^"]*"|[\\_*].', "", code)}
    return [b"%d" % n for n, style in enumerate(styles.iterfind("{*}cellXfs/*")) if style.get("numFmtId") in percents]


def _percent_cells(xml: bytes, styles: Sequence[bytes]) -> dict[int, list[int]]:
    found: dict[int, list[int]] = {}
    wanted = set(styles)
    for style, letters, row in _STYLED_NUMBER.findall(xml) if wanted else ():
        if style in wanted:
            found.setdefault(_place(letters), []).append(int(row))
    return found


def describe_sheet(xml: bytes, long_strings: Mapping[bytes, int], percents: Sequence[bytes]) -> Sheet:
    letters, rows = set(), 0
    for cell in _FILLED.finditer(xml) if _FAR.search(xml) else ():
        letters.add(cell[1])
        rows = max(rows, int(cell[2]))
    columns = [_place(name) for name in letters]
    ranges = _MERGED.findall(xml, max(xml.rfind(b"sheetData"), 0))
    return Sheet(
        rows,
        max(columns) - min(columns) + 1 if columns else 0,
        [(int(top), int(bottom), _place(left), _place(right)) for left, top, right, bottom in ranges],
        sum(long_strings.get(number, 0) for number in _SHARED.findall(xml)) if long_strings else 0,
        [int(row) for row in _HIDDEN_ROW.findall(xml)] if b"hidden=" in xml else [],
        _percent_cells(xml, percents),
    )


def errors_to_text(xml: bytes) -> bytes:
    """Rewrites error cells such as #NAME?, and formulas without a result, as text that the columns refuse.

    The spreadsheet reader would give blanks, and a blank outage end means "still out".
    """
    if not (_FORMULA.search(xml) or b't="e"' in xml or (b"'" in xml and b"t='e'" in xml)):
        return xml

    def as_text(cell: re.Match[bytes]) -> bytes:
        kind = _KIND.search(cell["attributes"])
        if kind and kind[1] == b"e":
            text = cell["value"] or b"#ERROR!"
        elif cell["formula"] and not cell["value"] and not (kind and kind[1] == b"str"):
            text = NO_RESULT.encode()
        else:
            return cell[0]
        attributes, space = _KIND.sub(b"", cell["attributes"]), cell["space"]
        return b'<%bc%b t="str"><%bv>%b</%bv></%bc>' % (space, attributes, space, text, space, space)

    return _CELL.sub(as_text, xml)


@lru_cache(maxsize=1024)
def _place(letters: bytes) -> int:
    """A column's number, from 0 for A."""
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:8]))) - 1
