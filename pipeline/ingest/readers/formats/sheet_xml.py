"""What a workbook's XML says that the spreadsheet reader does not: a sheet's extent, and its error cells."""

import posixpath
import re
import zipfile
from xml.etree import ElementTree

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
_FAR = re.compile(rb' r="(?:[A-Z]{2}|[A-Z]\d{6})')


def sheet_paths(archive: zipfile.ZipFile) -> tuple[dict[str, str], dict[str, str]]:
    """Where each sheet that is shown lies in the zip, and each that is hidden."""
    try:
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.attrib["Id"]: posixpath.join("/xl", link.attrib["Target"])[1:] for link in links}
        visible, hidden = {}, {}
        for sheet in book.iterfind(".//{*}sheet"):
            path = next((targets.get(value, "") for key, value in sheet.items() if key.endswith("}id")), "")
            if "chartsheets" in path:
                continue
            if sheet.get("state", "visible") == "visible":
                visible[sheet.attrib["name"]] = archive.getinfo(path).filename
            elif path in archive.namelist():
                hidden[sheet.attrib["name"]] = path
        return visible, hidden
    except (LookupError, ElementTree.ParseError):
        raise ValueError("it is not a whole xlsx workbook") from None


def check_string_count(archive: zipfile.ZipFile) -> None:
    """Refuses a false count of strings, for which the reader would reserve memory and abort the process."""
    for entry in archive.infolist():
        if entry.filename.lower().endswith("sharedstrings.xml"):
            claims = re.findall(rb"uniqueCount\s*=\s*[\"']\+?0*(\d{1,20})", archive.read(entry))
            if any(int(count) > max(entry.file_size, 1_000_000) for count in claims):
                raise ValueError("it claims more strings than it holds")


def extent(xml: bytes) -> tuple[int, int]:
    """The rows and columns of a sheet that reaches past column Z or row 99,999, and else none."""
    letters, rows = set(), 0
    for cell in _FILLED.finditer(xml) if _FAR.search(xml) else ():
        letters.add(cell[1])
        rows = max(rows, int(cell[2]))
    columns = [_number(name) for name in letters]
    return rows, max(columns) - min(columns) + 1 if columns else 0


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


def _number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:8])))
