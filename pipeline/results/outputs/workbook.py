"""Workbooks in which users' text stays text, and which say what build they come from."""

from collections.abc import Sequence
from datetime import datetime
from io import BytesIO
from pathlib import Path
from typing import Any

import polars as pl
import xlsxwriter

from firmcap.pipeline.core.numbers import TRUSTED_DECIMALS, decimals
from firmcap.pipeline.results.labels import RuleValues, caveats_of, labels_of
from firmcap.pipeline.results.outputs.blocks import Col, Grid
from firmcap.pipeline.results.outputs.caveats import find_caveats
from firmcap.pipeline.results.outputs.reported import ReportContext

_HEADER = {"bold": True, "font_color": "#ffffff", "bg_color": "#12344d", "valign": "vcenter"}
# The characters that fit across a landscape page at 80%, which is 8.8 pt. A wider sheet takes more pages.
_PAGE_WIDTH, _LEAST_SCALE = 160, 80
_WIDEST = 70


def write_workbook(path: Path, built: ReportContext, title: str, grids: Sequence[Grid]) -> None:
    """Writes a sheet for each grid, and a last one about the build."""
    snapshot = built.snapshot
    about = [
        ("Rules", ", ".join(snapshot.rule_sets)),
        ("Build", f"{snapshot.id[:12]}, by firmcap {snapshot.version}"),
        *(("Failed check", text) for text in built.failed_checks or ()),
        *(("Caveat", text) for text in find_caveats(built)),
        *(("Warning", warning) for warning in built.warnings),
    ]
    write_sheets(path, title, grids, built.all_rules, about)


def write_sheets(
    path: Path, title: str, grids: Sequence[Grid], rules: Sequence[RuleValues], about: Sequence[tuple[str, str]]
) -> None:
    """Writes a sheet for each grid, named by its title, and About, which ends with the lines of `about`.

    An estimate or synthetic data is labelled in the first sheet's name, on printed pages, and in About.
    """
    content = BytesIO()
    label = ", ".join(labels_of(*rules))
    lines = [
        *labels_of(*rules).items(),
        *(("Caveat", text) for text in caveats_of(*rules)),
        ("Contents", title),
        *((grid.title, grid.caption) for grid in grids if grid.caption),
        *about,
    ]
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        # A fixed date keeps the bytes of one build the same.
        book.set_properties({"title": title, "subject": label, "created": datetime(2000, 1, 1)})
        for place, grid in enumerate(grids):
            suffix = f" ({label.split()[0].lower()})" if label and not place else ""
            sheet = book.add_worksheet(grid.title[: 31 - len(suffix)] + suffix)
            sheet.set_header(f"&L{title.replace('&', '&&')}&R{label}")
            _fill(book, sheet, grid)
        _about(book, lines)
    path.write_bytes(content.getvalue())


def _fill(book: Any, sheet: Any, grid: Grid) -> None:
    widths = []
    for x, (column, values) in enumerate(zip(grid.columns, grid.rows, strict=True)):
        numeric = values.dtype.is_numeric()
        header = book.add_format({**_HEADER, "align": "right" if numeric else "left", "indent": 2 * numeric})
        _write_text(sheet, 0, x, column.label, header)
        width = 8
        if numeric:
            places = _places(column) if values.dtype.is_float() else 0
            style = book.add_format({"num_format": f"0.{'0' * places}".rstrip("."), "valign": "top"})
            for y, value in enumerate(_rounded(values, places), 1):
                if value is not None:
                    sheet.write_number(y, x, value, style)
        else:
            texts = {y: column.text(value) for y, value in enumerate(values, 1) if value is not None}
            width = max([width, *map(len, texts.values())])
            style = book.add_format({"num_format": "@", "valign": "top", "text_wrap": width > _WIDEST})
            for y, text in texts.items():
                _write_text(sheet, y, x, text, style)
        if column.choices and len(values):
            offer = {"validate": "list", "source": list(column.choices), "error_type": "warning"}
            sheet.data_validation(1, x, len(values), x, offer)
        widths.append(max(min(width, _WIDEST) + 2, len(column.label) + 5))
        sheet.set_column(x, x, widths[-1])
    sheet.set_row(0, 22)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, grid.rows.height - grid.total, grid.rows.width - 1)
    sheet.repeat_rows(0)
    sheet.repeat_columns(0)
    _set_up_page(sheet, sum(widths))


def _set_up_page(sheet: Any, width: int) -> None:
    sheet.set_landscape()
    sheet.set_margins(left=0.4, right=0.4)
    sheet.set_footer("&RPage &P of &N")
    if width <= _PAGE_WIDTH:
        sheet.fit_to_pages(1, 0)
    else:
        sheet.set_print_scale(_LEAST_SCALE)
        sheet.print_across()


def _rounded(values: pl.Series, places: int) -> pl.Series:
    """The numbers that the CSV files show. A zero has no sign."""
    units = (values.cast(pl.Float64) * 10**places).round(max(TRUSTED_DECIMALS - places, 0))
    shown: pl.Series = (units.round(0, mode="half_away_from_zero") / 10**places).round(places) + 0.0
    return shown


def _places(column: Col) -> int:
    if not column.format or "." not in column.format:
        return decimals(column.name)
    return int(column.format.partition(".")[2][:-1]) + 2 * column.format.endswith("%")


def _write_text(sheet: Any, y: int, x: int, text: str, style: Any) -> None:
    # XlsxWriter would take text in <r> tags for its own markup, and copy it in unescaped.
    sheet.write_string(y, x, f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text, style)


def _about(book: Any, lines: Sequence[tuple[str, str]]) -> None:
    sheet = book.add_worksheet("About")
    bold, wrapped = (book.add_format({key: True, "valign": "top"}) for key in ("bold", "text_wrap"))
    sheet.set_column(0, 0, 22)
    sheet.set_column(1, 1, 110)
    _set_up_page(sheet, 132)
    for y, (name, text) in enumerate(lines):
        _write_text(sheet, y, 0, name, bold)
        _write_text(sheet, y, 1, text, wrapped)
