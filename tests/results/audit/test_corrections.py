"""What explain and diff say of corrections, defaults and values from the outage reports."""

import pytest

from firmcap import Project
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results import lists
from firmcap.pipeline.results.outputs.caveats import find_caveats
from firmcap.pipeline.results.outputs.reported import ReportContext
from tests.kit import Study
from tests.methods.fleet.test_corrections import HEADER
from tests.results.audit.conftest import PEAK, finished

CORRECTIONS = """
    resource_id,effective_from,ra_eligible,fuel,pmax_mw,retired_on,reason
    RESERVE,2026-08-31,no,,,,Held in reserve
    SUN,,,solar,,,It is a solar farm
    RERATED,,,,50,,Half is dismantled
    GONE,,,,,2025-01-01,Demolished
"""


@pytest.fixture(scope="module")
def reviewed(tmp_path_factory):
    """A project from outage reports alone, and its build from before the corrections."""
    study = Study(tmp_path_factory.mktemp("reviewed")).settings("""
        extends = "public-estimate"
        ucap.hours = "aah"
        coverage.outages = [[2024-05-01, 2024-10-31]]
        labels.caveats = ["Imports are absent."]
    """)
    rows = [f"1,{name},forced,ICCP,{PEAK},10,,100,80" for name in ("RESERVE", "SUN", "RERATED", "GONE", "PLAIN")]
    study.feed("resources", "resource_id,fuel,pmax_mw,fuel_source\nDAM,hydro,100,a guess")
    rows += [f"1,DAM,forced,ICCP,{PEAK},10,,100,80"]
    rows.append("2,SUN,planned,ICCP,2024-08-01 00:00,2024-08-01 01:00,1,,100,80")
    finished(study.feed("outages", "\n".join([HEADER, *rows])))
    store = Store(Layout.find(study.folder, None).store)
    before = store.snapshot("nqc", 2026)
    finished(study.feed("corrections", CORRECTIONS))
    return Project(study.folder), lambda: StoredBuild(store, before)


def words(found):
    return " ".join(str(found).split())


def test_a_query_gives_the_labels_and_caveats_apart_from_its_rows(reviewed):
    done = Study(reviewed[1]().store.root.parent).run("query", "select 1 as one", "--format", "csv")
    assert done.stdout == "one\n1\n"
    assert done.stderr.startswith("Estimate: ") and done.stderr.endswith("\nCaveat: Imports are absent.\n")


def test_a_default_is_never_shown_as_a_fact(reviewed):
    found = reviewed[0].explain("PLAIN", 2026)
    assert {row["attribute"]: row["source_line"] for row in found["attributes"] if row["origin"] != "default"} == {
        "pmax_mw": 6
    }
    text = words(found)
    assert text.startswith("PLAIN: fuel unknown, August 2026") and "Caveat: Imports are absent." in text
    assert "taken as fully deliverable, by default" in text
    assert "by default, as no file gives them: deliverability = full, dispatchable = yes, fuel = other" in text
    assert "borrowed. The reports give no NQC for August 2024, so the QC is that of May 2024." in text
    assert "weights are scaled to add up to 1" in text
    assert {flag["flag"] for flag in found["flags"]} == {"fuel_unknown", "qc_borrowed", "short_record", "derate_in_qc"}
    assert {"ucap.short_record", "ucap.hours", "fleet.from_reports"} <= {rule["rule"] for rule in found["rules"]}


def test_the_caveats_that_the_inputs_show(reviewed):
    before = reviewed[1]()
    # Six plants have a row in May, and SUN one in August too.
    assert find_caveats(ReportContext(before.store, before.snapshot, {}, [])) == [
        "Monthly QC values that come from another month, or from the fuel: 65 of 72. They are flagged qc_borrowed.",
        "Resources whose fuel no file gives: 5. The fuel decides the method.",
        "The resources files give these sources for their fuels: a guess (1).",
        "Hydro is counted by its outages, and not by its bids.",
        "The list holds no imports.",
        "Every resource on the list is in the outage records, so plants that had no outage may be absent.",
    ]


def test_a_corrected_attribute_cites_its_row(reviewed):
    reserve, rerated = (reviewed[0].explain(name, 2026) for name in ("RESERVE", "RERATED"))
    assert "not eligible for resource adequacy: Held in reserve (inputs/corrections/data.csv, line 2)" in words(reserve)
    assert {cause: mw for cause, mw in reserve["reductions_mw"].items() if mw} == {"qc": 20, "eligibility": 80}
    assert "corrected: Half is dismantled (inputs/corrections/data.csv, line 4)" in words(rerated)


def test_diff_names_eligibility_and_each_correction(reviewed, monkeypatch):
    project, before = reviewed
    current = lists.open_list
    monkeypatch.setattr(lists, "open_list", lambda at, name: before() if name == "2026@1" else current(at, name))
    found = project.diff("2026@1", 2026)
    parts = ("eligibility_mw", "entered_or_left_mw", "method_mw", "qc_mw", "availability_mw")
    assert {
        row["resource_id"]: (row["correction"], {part: round(row[part], 6) for part in parts if row[part]})
        for row in found.resources.filter(month=8).iter_rows(named=True)
    } == {
        "RESERVE": ("Held in reserve", {"eligibility_mw": -72}),
        "GONE": ("Demolished", {"entered_or_left_mw": -72}),
        "SUN": ("It is a solar farm", {"method_mw": 8}),
        "RERATED": ("Half is dismantled", {"qc_mw": -27, "availability_mw": -5}),
    }
    assert found.resources.filter(resource_id="RESERVE")["month"].to_list() == [8, 9, 10, 11, 12]
    assert "added: SUN, fuel = solar (inputs/corrections/data.csv, line 3): It is a solar farm" in words(found)
    back = project.diff(2026, "2026@1", month=8).resources.filter(resource_id="RESERVE")
    assert back.select("eligibility_mw", "correction").row(0) == (pytest.approx(72), "withdrawn: Held in reserve")


def test_a_parent_made_from_its_units_is_not_shown_as_given(study):
    study.settings('extends = "cpuc-qc-2010"')
    header = "RESOURCE_ID,PARENT_RESOURCE_ID,NET_DEPENDABLE_CAPACITY,ENERGY_SOURCE"
    project = finished(study.feed("resources", f"{header}\nP,P,82,GAS\nQ1,Q,40,GAS\nQ2,Q,30,GAS"))
    made = words(project.explain("Q", 2026))
    assert "the sum of its units, as it has no row of its own" in made
    assert "Made from its units, of which the first is in inputs/resources/" in made
    assert "Given in" not in made
    assert "Given in" in words(project.explain("P", 2026))
