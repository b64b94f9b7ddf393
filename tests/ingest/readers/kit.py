"""Small files for the readers' tests."""

import io
import zipfile
from datetime import UTC, date, datetime, time, timedelta

import pytest
import xlsxwriter

from firmcap.pipeline.core.errors import FirmcapError

OUTAGES = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw"
ISO_HEADER = [
    "OUTAGE MRID", "RESOURCE NAME", None, "RESOURCE ID", "OUTAGE TYPE", "NATURE OF WORK",
    "CURTAILMENT START DATE TIME", "CURTAILMENT END DATE TIME", "CURTAILMENT MW",
]  # fmt: skip


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)


def put(study, feed, name, data):
    path = study.folder / "inputs" / feed / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return path


def refusal(study, feed):
    with pytest.raises(FirmcapError) as caught:
        study.table(feed)
    return str(caught.value)


def facts(study, feed):
    with study.build() as build:
        return build.get(feed).facts


def corrections(study, feed):
    return facts(study, feed).get("corrections_of_faults", [])


def styled(rows, merged=(), date_1904=False):
    """A workbook of one sheet, with merged ranges (top, left, bottom, right, from 0) and date and time cells."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, "date_1904": date_1904}) as book:
        book.set_properties({"created": datetime(2025, 1, 1)})
        sheet = book.add_worksheet()
        forms = {date: "m/d/yyyy", time: "h:mm", timedelta: "[h]:mm"}
        forms = {kind: book.add_format({"num_format": form}) for kind, form in forms.items()}
        for corners in merged:
            sheet.merge_range(*corners, "")
        for line, cells in enumerate(rows):
            for place, cell in enumerate(cells):
                sheet.write(line, place, cell, forms.get(type(cell)))
    return data.getvalue()


def formatted(rows, hidden=()):
    """A workbook that begins in column B. A cell may be a pair of a value and its number format."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2025, 1, 1)})
        sheet = book.add_worksheet()
        for line, cells in enumerate(rows):
            sheet.set_row(line, options={"hidden": line + 1 in hidden})
            for place, cell in enumerate(cells, start=1):
                value, form = cell if isinstance(cell, tuple) else (cell, "General")
                sheet.write(line, place, value, book.add_format({"num_format": form}))
    return data.getvalue()


def workbook(hidden=(), **sheets):
    """An xlsx file. Text that starts with # becomes an error cell."""
    data = io.BytesIO()
    options = {"default_date_format": "m/d/yyyy h:mm", "in_memory": True, "strings_to_formulas": False}
    with xlsxwriter.Workbook(data, options) as book:
        book.set_properties({"created": datetime(2025, 1, 1)})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            if name in hidden:
                sheet.hide()
            for line, cells in enumerate(rows):
                for place, cell in enumerate(cells):
                    if isinstance(cell, str) and cell.startswith("#"):
                        sheet.write_formula(line, place, "=broken()", None, cell)
                    else:
                        sheet.write(line, place, cell)
    return data.getvalue()


def outage(mrid, mw=10, end=None):
    return [mrid, "Plant", None, "PLANT_1_UNIT 1", "FORCED", "PLANT_TROUBLE", datetime(2025, 4, 1, 8), end, mw]


def report(day, *rows, header_line=10, margin=None):
    """A daily outage report as the ISO lays it out."""
    above = [[None] * 8 + [f"Trade Date: {day}"], [None, "Curtailed and Non-Operational Generators"]]
    above += [[]] * (header_line - 3)
    return workbook(PREV_DAY_OUTAGES=[*above, [None, *ISO_HEADER], *([margin, *row] for row in rows)])


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()
