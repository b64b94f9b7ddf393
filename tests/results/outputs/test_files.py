import csv
import io

import openpyxl
import pytest

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.outputs.blocks import Chart, Col, Figure, Figures, Grid, Note, Text
from firmcap.pipeline.results.outputs.registry import output_file, section
from firmcap.pipeline.results.outputs.workbook import write_workbook

SCRIPT = "</script><script>alert(1)</script>"
FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1", "\t1"]
PLAIN = ["-5", "a=b", 'say "hi", twice\nover', SCRIPT, "007", "{=1+1}", "Niño", "mailto:x"]
NUMBERS = [("half", 2.675, 0.12345), ("minus", -0.125, -1.0), ("tiny", -0.001, 1e-9), (None, None, None)]


def csv_rows(orchard):
    return list(csv.reader(io.StringIO(orchard.read("apples.csv"), newline="")))


def declare_workbook():
    @output_file("apples", "apples.xlsx")
    def workbook(built, path):
        columns = [Col("name", "Name"), Col("amount_mw", "MW"), Col("factor", "Factor")]
        write_workbook(path, built, "Apples", [Grid("Apples", built.table("apples"), columns)])


def test_csv_rounds_halves_away_from_zero_and_leaves_missing_values_empty(orchard):
    orchard.give(NUMBERS)
    orchard.finish()
    assert csv_rows(orchard) == [
        ["line", "name", "amount_mw", "factor", "hour_start"],
        ["0", "half", "2.68", "0.1235", "2024-07-01T19:00:00Z"],
        ["1", "minus", "-0.13", "-1.0000", "2024-07-01T19:00:00Z"],
        ["2", "tiny", "0.00", "0.0000", "2024-07-01T19:00:00Z"],
        ["3", "", "", "", "2024-07-01T19:00:00Z"],
    ]


def test_csv_quotes_formulas_and_nothing_else(orchard):
    orchard.give([(name, 1.0, 1.0) for name in FORMULAS + PLAIN])
    orchard.finish()
    assert [row[1] for row in csv_rows(orchard)[1:]] == [f"'{name}" for name in FORMULAS] + PLAIN


def test_a_workbook_has_the_same_numbers_and_only_text(orchard):
    declare_workbook()
    texts = [*FORMULAS, *PLAIN, "<r>&</r>"]
    orchard.give(NUMBERS + [(name, 1.0, 1.0) for name in texts])
    orchard.finish()
    rows = list(openpyxl.load_workbook(orchard.outputs / "apples.xlsx")["Apples"].iter_rows(min_row=2))
    assert [(row[1].value, row[2].value) for row in rows[:4]] == [
        (2.68, 0.1235),
        (-0.13, -1),
        (0, 0),
        (None, None),
    ]
    assert [(row[0].value.rstrip(), row[0].data_type) for row in rows[4:]] == [(text, "s") for text in texts]


@pytest.mark.parametrize(("rule", "label"), [("estimate", "Estimate"), ("synthetic", "Synthetic data")])
def test_labels_are_on_the_page_and_in_the_workbook(orchard, rule, label):
    declare_workbook()
    orchard.finish()
    assert label not in orchard.read("report.html")
    orchard.finish("apples", f"labels.{rule}=true")
    assert f"<b>{label}</b>" in orchard.read("report.html")
    book = openpyxl.load_workbook(orchard.outputs / "apples.xlsx")
    assert book.sheetnames == [f"Apples ({rule})", "About"]
    assert book["About"]["A1"].value == book.worksheets[0].oddHeader.right.text == label


def test_every_block_keeps_text_as_text(orchard):
    @section("apples", 1, SCRIPT)
    def everything(built):
        rows = built.table("apples")
        bars = {"x": {"field": "amount_mw", "type": "quantitative"}, "y": {"field": "name"}}
        yield from (Text(SCRIPT), Note(SCRIPT), Figures([Figure(SCRIPT, SCRIPT, SCRIPT, SCRIPT)]))
        yield Chart(SCRIPT, rows, {"mark": "bar", "encoding": bars}, SCRIPT)
        yield Grid(SCRIPT, rows, [Col("name", SCRIPT)], SCRIPT)

    orchard.give([(SCRIPT, 1.0, 1.0)])
    orchard.finish()
    html = orchard.read("report.html")
    assert "<script>" not in html and html.count("</script>") == 1
    assert "&lt;/script&gt;" in html[html.index("<svg") : html.index("</svg>")]


@pytest.mark.parametrize(
    ("value", "spec", "text"),
    [
        (1234.5, ",.0f", "1,235"),
        (0.9455, ".1%", "94.6%"),
        (-0.04, "+.1f", "0.0"),
        (2026, "d", "2026"),
        (None, "d", "–"),
    ],
)
def test_numbers_on_the_page_round_like_the_files(value, spec, text):
    assert number(value, spec) == text
