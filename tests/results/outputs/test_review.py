"""What to check before signing, on the fleet of `fleet.py`."""

import csv
import json
import shutil

import openpyxl

from firmcap import Project
from firmcap.pipeline.app.cli.commands.publish import publish
from tests.results.outputs.fleet import SCRIPT, finish, words

# The caveats that the fleet's rules and inputs show.
FOUND = (
    "In the supply cushion, each resource's QC stands in for its showings.",
    "In the supply cushion, 6% of load stands in for reserves.",
    "The list holds no imports.",
)


def test_the_report_opens_on_the_failed_checks_caveats_and_ranked_flags(fleet):
    text = words(fleet)
    text = text[text.index("Failed checks") : text.index("The fleet counts")]
    assert "Failed checks 1 inputs/adjustment is not read" in text
    assert f"Caveats 4 Imports are <absent>. {' '.join(FOUND)} Warnings" in text
    assert "outages lacks 2024-05-31" in text
    assert "Resources with a flag in some month: 4 of 5." in text
    # No record puts the NQC at stake, and one outage what it takes. All lack two seasons of three: 2/3 of that.
    ranked = ["BIG 63.00 one_outage Aug", "BIG 42.00 short_record Aug", "NEW 40.00 no_record"]
    ranked += [f"{SCRIPT} 35.00 one_outage", f"{SCRIPT} 23.33 short_record", "BLANK 0.00 short_record"]
    places = [text.index(row) for row in ranked]
    assert places == sorted(places)


def test_the_list_has_its_flags_and_every_file_its_label(fleet):
    for path in fleet.glob("*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        assert header[-1] == "data_label" and all((len(row), row[-1]) == (len(header), "estimate") for row in rows)
    with (fleet / "nqc_list.csv").open(encoding="utf-8") as file:
        flags = {(row["resource_id"], row["month"]): row["flags"] for row in csv.DictReader(file)}
    assert [flags["BIG", "1"], flags["BIG", "8"], flags["'=1+1", "8"]] == [
        "short_record",
        "one_outage; short_record",
        "",
    ]
    for path in fleet.glob("*.xlsx"):
        book = openpyxl.load_workbook(path)
        assert book.sheetnames[0].endswith("(estimate)")
        assert [text for kind, text in book["About"].values if kind == "Caveat"] == ["Imports are <absent>.", *FOUND]
    assert json.loads((fleet / "manifest.json").read_bytes())["products"]["nqc"]["caveats"] == ["Imports are <absent>."]


def fill_in(form, target, resource, **cells):
    book = openpyxl.load_workbook(form)
    header, *rows = book.worksheets[0].rows
    [row] = [row for row in rows if row[0].value == resource]
    for name, value in cells.items():
        row[[cell.value for cell in header].index(name)].value = value
    target.parent.mkdir(exist_ok=True)
    book.save(target)


def test_build_fill_in_build_and_diff_gives_the_reason(study, capsys):
    form, filed = study.layout.outputs(2026) / "review.xlsx", study.layout.inputs / "corrections" / "review.xlsx"
    publish(2026, study.folder)
    frozen = (study.layout.store / "versions/2026/1/review.txt").read_text("utf-8")
    assert frozen in capsys.readouterr().out
    assert all(text in frozen for text in ("Estimate: ", "inputs/adjustment", "- Imports are <absent>.", "63.00"))

    header, *rows = openpyxl.load_workbook(form).worksheets[0].values
    assert [row[0] for row in rows] == ["BIG", "NEW", SCRIPT, "BLANK"]
    assert {value for row in rows for value in row[header.index("reason") :]} == {None}
    fill_in(form, filed, "BIG", reason="Sold out of state", ra_eligible="no")
    done = finish(study)
    assert not [warning for warning in done.warnings if "review.xlsx" in warning]
    # The form that nobody edited was replaced.
    assert not list(form.parent.glob("review-*"))
    changes = Project(study.folder).diff("2026@1", 2026)
    assert set(changes.resources["resource_id"]) == {"BIG"} and "Sold out of state" in str(changes)
    # 502 less BIG's 387. The check against the published list fails, and the report says so.
    assert "The fleet counts for 115 MW" in words(form.parent) and "Total NQC moved" in words(form.parent)

    # The new form holds the correction, so that it can replace the old one.
    header, *rows = openpyxl.load_workbook(form).worksheets[0].values
    [big] = [dict(zip(header, row, strict=True)) for row in rows if row[0] == "BIG"]
    assert (big["reason"], big["ra_eligible"], big["fuel"]) == ("Sold out of state", "no", None)

    # Once this list is the published one the check passes, though no table has changed.
    publish(2026, study.folder)
    finish(study)
    assert "Total NQC moved" not in words(form.parent)


def test_a_form_filled_in_where_it_lies_is_kept(study):
    form = study.layout.outputs(2026) / "review.xlsx"
    fill_in(form, form, "BIG", reason="An hour's work")
    edited = form.read_bytes()
    shutil.rmtree(study.layout.store / "outputs")
    warned = [warning for warning in finish(study).warnings if "was edited" in warning]
    assert [path.read_bytes() for path in form.parent.glob("review-*")] == [edited]
    assert len(warned) == 1
