import csv
import json
import shutil
from functools import cache

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from firmcap.pipeline.results.diff.changes import method_terms
from firmcap.pipeline.results.diff.text import PART_COLUMNS
from firmcap.pipeline.results.wording import adding_up
from tests.kit import Study, sql_on
from tests.results.audit.conftest import finished

MW = st.floats(0, 500)
TERMS = {
    "method": st.sampled_from(["standard", "import", "variable", "hybrid", "eford", "hydro", "ineligible"]),
    "pmax": st.floats(1, 500),
    "qc": st.none() | MW,
    "qc_set": st.none() | MW,
    "limit": st.none() | MW,
    "poi": st.none() | MW,
    "factor": st.floats(0, 1),
    "bid": st.none() | MW,
    "nqc_set": st.none() | MW,
}
RESOURCE = st.fixed_dictionaries(TERMS)
LIST = st.dictionaries(st.sampled_from("ABCDEFGHIJ"), RESOURCE, min_size=4)


def counted(r):
    """A resource's DQC, its NQC by method and its NQC as listed, straight from the method's description."""
    if r["method"] == "ineligible":
        return 0.0, 0.0, 0.0
    qc = r["qc"] if r["qc_set"] is None else r["qc_set"]
    dqc = qc if qc is None or r["limit"] is None else min(qc, r["limit"])
    if dqc is None or (r["method"] == "hydro" and r["bid"] is None):
        by_method = None
    else:
        by_method = {
            "variable": dqc,
            "hybrid": min(dqc, r["pmax"] * r["factor"], 1e9 if r["poi"] is None else r["poi"]),
            "eford": min(dqc, r["pmax"] * r["factor"]),
            "hydro": min(dqc, r["bid"] or 0),
        }.get(r["method"], dqc * r["factor"])
    return dqc, by_method, by_method if r["nqc_set"] is None else r["nqc_set"]


@cache
def connection():
    return sql_on()


def holding(**frames):
    for name, frame in frames.items():
        connection().register(name, frame)
    return connection()


def terms(resources):
    rows = [
        {
            **{"month": 8, "resource_id": name, "method": r["method"], "note": "", "pmax_mw": r["pmax"]},
            "fuel": "hybrid" if r["method"] == "hybrid" else "gas",
            **dict(zip(("dqc_mw", "method_mw", "nqc_mw"), counted(r), strict=True)),
            "method_factor": None if r["method"] in ("variable", "hydro", "ineligible") else r["factor"],
            "adjustment_reason": None if r["nqc_set"] is None or r["method"] == "ineligible" else "why",
            "qc_method": "declared" if r["qc_set"] is None else "adjustment",
            "set_mw": r["qc_set"],
            "deliverability": "full" if r["limit"] is None else "partial",
            **{"declared_mw": r["qc"], "deliverable_mw": r["limit"], "poi_mw": r["poi"], "weighted_mw": r["bid"]},
        }
        for name, r in resources.items()
    ]
    frame = pl.DataFrame(rows).with_columns(
        pl.col("^.*_(mw|factor)$").cast(float), pl.col("adjustment_reason").cast(str)
    )
    qc = frame.with_columns(method_mw="declared_mw", qc_mw=pl.coalesce("set_mw", "declared_mw"))
    sql = holding(
        nqc_list=frame, qualifying_capacity=qc, resource_months=frame, hydro_bids=frame.filter(method="hydro")
    )
    return sql.select("diff/list_terms", **method_terms()).pl()


def changes(before, after):
    return holding(terms_before=terms(before), terms_after=terms(after)).select("diff/list_changes").pl()


@settings(max_examples=15)
@given(LIST, LIST)
def test_the_parts_add_up_to_the_whole_change(before, after):
    found = {row["resource_id"]: row for row in changes(before, after).iter_rows(named=True)}
    for name in before | after:
        old, new = (counted(side[name])[-1] if name in side else None for side in (before, after))
        row = found.get(name, dict.fromkeys(PART_COLUMNS, 0))
        assert sum(row[part] for part in PART_COLUMNS) == pytest.approx((new or 0) - (old or 0), abs=5e-9)
        if (old is None) != (new is None):
            assert (row["nqc_before_mw"], row["nqc_after_mw"]) == (old, new)
            assert row["status"] != "changed"


@settings(max_examples=6)
@given(LIST)
def test_a_list_against_itself_has_no_change(resources):
    assert changes(resources, resources).is_empty()


@pytest.mark.parametrize(
    ("moved", "part"),
    [
        (["qc", "pmax"], "qc_mw"),
        (["limit", "poi"], "deliverability_mw"),
        (["method"], "method_mw"),
        (["factor", "bid"], "availability_mw"),
        (["qc_set", "nqc_set"], "adjustment_mw"),
    ],
)
@settings(max_examples=6)
@given(LIST, RESOURCE)
def test_a_change_of_one_kind_falls_to_its_own_part(moved, part, before, other):
    after = {name: r | {key: other[key] for key in moved} for name, r in before.items()}
    found = changes(before, after).filter(status="changed")
    assert (found[part] + found["eligibility_mw"] * (part == "method_mw")).to_list() == pytest.approx(
        found["change_mw"].to_list(), abs=1e-9
    )


@given(st.lists(st.just(0.0) | st.floats(-100, 100)), MW)
def test_printed_parts_add_up_and_stay_within_a_hundredth(parts, start):
    shown = adding_up(parts, start)
    assert shown == pytest.approx(parts, abs=0.0101)
    assert sum(shown) == pytest.approx(sum(parts), abs=0.0101)
    assert all(text == 0 for text, part in zip(shown, parts, strict=True) if part == 0)


@pytest.mark.slow
def test_a_published_version_against_the_list_of_today(small, tmp_path):
    study = Study(shutil.copytree(small.folder, tmp_path / "copy"))
    published = study.run("publish", "--year", 2026)
    assert published.returncode == 0, published.stderr
    fleet = "MOSS_1,gas,100,partial,70\n=1+1,gas,50,partial,\nGONE,gas,10,,"
    study.feed("resources", f"resource_id,fuel,pmax_mw,deliverability,deliverable_mw\n{fleet}")
    project = finished(study, 2026, "ucap.new_resource_weights=[[0.5, 0.5], [0.55, 0.45]]")

    found = project.diff("2026@1", 2026)
    october = {row["resource_id"]: row for row in found.resources.filter(month=10).iter_rows(named=True)}
    assert {name: {part: row[part] for part in PART_COLUMNS if row[part]} for name, row in october.items()} == {
        "MOSS_1": pytest.approx({"deliverability_mw": -10 * 0.916, "availability_mw": 70 * (0.94 - 0.916)}),
        "=1+1": {"empty_mw": -32.5},
        "GONE": {"entered_or_left_mw": 10},
        "LATE": {"entered_or_left_mw": -10},
    }
    assert (october["=1+1"]["status"], october["=1+1"]["nqc_after_mw"]) == ("emptied", None)
    assert (found.months["nqc_after_mw"] - found.months["nqc_before_mw"] - found.months["change_mw"]).abs().max() < 1e-9
    assert [rule["rule"] for rule in found.rules] == ["ucap.new_resource_weights"]
    assert [(file["file"], file["status"]) for file in found.files] == [("inputs/resources/data.csv", "changed")]
    assert "emptied: Partly deliverable" in str(found)
    assert "No resource's NQC differs" in str(project.diff(2026, 2026))
    assert project.explain("MOSS_1", "2026@1")["nqc_mw"] == pytest.approx(73.28)

    as_csv, as_json = (study.run("diff", "2026@1", 2026, "--month", 8, "--format", f).stdout for f in ("csv", "json"))
    assert [row["resource_id"] for row in csv.DictReader(as_csv.splitlines())] == ["'=1+1", "GONE", "MOSS_1"]
    assert [row["resource_id"] for row in json.loads(as_json)["resources"]] == ["=1+1", "GONE", "MOSS_1"]
    assert study.run("diff", "last", 2026).returncode == 2
