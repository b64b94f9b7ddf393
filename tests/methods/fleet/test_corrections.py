"""The fleet from resources, outage reports, corrections and inferred starts, with the row behind each attribute."""

from datetime import date

import polars as pl
import pytest

from firmcap.pipeline.core.errors import FirmcapError
from tests.kit import Study

HEADER = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw,resource_name,pmax_mw,nqc_mw"
SETTINGS = 'extends = "public-estimate"\ncoverage.outages = [[2024-01-01, 2024-10-31]]'


def reports(*rows):
    """Outages of an hour each, from (resource, start, name, Pmax, NQC)."""
    lines = (
        f"{n},{row[0]},forced,ICCP,{row[1]}:00,{row[1]}:59,1,{row[2]},{row[3]},{row[4]}" for n, row in enumerate(rows)
    )
    return "\n".join([HEADER, *lines])


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    study = Study(tmp_path_factory.mktemp("fleet")).settings(SETTINGS)
    study.feed(
        "resources",
        """
        resource_id,fuel,pmax_mw,effective_from,cod,deliverability,deliverable_mw
        GAS,gas,100,,,,
        GAS,gas,120,2025-01-01,,,
        DAY_90,storage,10,,,interim,
        DAY_91,storage,10,,,interim,4
        DATED,storage,10,,2020-01-01,,
        SUN_A,solar,100,,,,
        SUN_B,solar,300,,,,
        SUN_C,solar,50,,,,
        """,
    )
    study.feed(
        "outages",
        reports(
            ("NEW", "2024-09-05 12", "Later", 60, 55),
            ("NEW", "2024-05-31 23", "Earlier", 50, 40),
            ("NEW", "2024-05-02 12", "Earlier", 50, 40),
            ("NEW", "2024-05-03 12", "Earlier", 50, 45),
            ("NEW", "2024-09-01 00", "Earlier", 50, 52),
            ("NEW", "2024-10-01 00", "", "", ""),
            ("DAY_90", "2024-03-31 23", "", 10, 9),
            ("DAY_91", "2024-04-01 00", "", 10.5, 9),
            ("DATED", "2024-08-01 00", "", 11, 9),
            ("GAS", "2024-08-01 00", "", 999, 9),
            ("BATTERY", "2024-08-01 00", "", 20, 20),
            ("UNRATED", "2024-08-01 00", "", 0, 1),
            ("SUN_A", "2024-08-01 00", "", 100, 10),
            ("SUN_B", "2024-08-01 00", "", 300, 50),
            ("SUN_C", "2024-07-01 00", "", 50, 25),
        ),
    )
    study.feed("declared_qc", "resource_id,year,month,qc_mw\nGAS,2024,1,95")
    return study.feed(
        "corrections",
        """
        resource_id,effective_from,pmax_mw,ra_eligible,fuel,reason
        GAS,,90,,,Rerated
        GAS,2026-03-31,,no,,Reserve
        GAS,2026-06-01,,yes,,Back
        BATTERY,,,,storage,By its name
        GASS,,5,,,A slip
        SUN_A,,,,,Typed elsewhere
        """,
    )


def test_a_correction_wins_from_its_day_and_a_blank_changes_nothing(fleet):
    months = fleet.table("resource_months").filter(resource_id="GAS")
    assert set(months.select("fuel", "pmax_mw").rows()) == {("gas", 90)}
    assert months.filter(~pl.col("ra_eligible"))["month"].to_list() == [3, 4, 5]
    assert any("GASS (inputs/corrections/data.csv, line 6). Did you mean GAS?" in text for text in fleet.warnings)
    assert fleet.table("resource_months", 2026, "fleet.eligibility=false")["ra_eligible"].all()


def test_a_row_that_changes_nothing_and_a_pmax_that_the_reports_contradict_are_named(fleet):
    fleet.table("resource_periods")
    assert any("change nothing: SUN_A (inputs/corrections/data.csv, line 7). Fill" in text for text in fleet.warnings)
    # DAY_91 is within 5%, and the Pmax of GAS is corrected.
    assert any("than the list does: DATED (11 MW, against 10). The" in text for text in fleet.warnings)


def test_the_reports_add_the_resources_that_no_file_names(fleet):
    periods = fleet.table("resource_periods")
    assert periods.filter(resource_id="NEW").select("name", "fuel", "pmax_mw").rows() == [("Later", "other", 60)]
    assert "UNRATED" not in periods["resource_id"]
    assert any("no outage report gives their Pmax: UNRATED" in text for text in fleet.warnings)
    assert "NEW" not in fleet.table("resource_periods", 2026, "fleet.from_reports=false")["resource_id"]


def test_a_battery_without_a_cod_starts_with_a_late_first_outage(fleet):
    starts = dict(fleet.table("resource_periods").select("resource_id", "cod").drop_nulls().rows())
    assert starts == {"DAY_91": date(2024, 4, 1), "DATED": date(2020, 1, 1), "BATTERY": date(2024, 8, 1)}


def test_interim_deliverability_is_full_unless_it_has_a_limit(fleet):
    kinds = dict(fleet.table("resource_periods").select("resource_id", "deliverability").rows())
    assert (kinds["DAY_90"], kinds["DAY_91"]) == ("full", "partial")


def test_each_attribute_has_its_row_and_a_default_has_none(fleet):
    attributes = fleet.table("resource_attributes")

    def origins(*conditions, **own):
        rows = attributes.filter(*conditions, **own).select("attribute", "origin", "source_line", "reason").rows()
        return {attribute: tuple(rest) for attribute, *rest in rows}

    defaults = dict.fromkeys(("dispatchable", "qf", "use_limited", "deliverability"), ("default", None, None))
    assert origins(resource_id="GAS", from_day=date(2026, 3, 31)) == defaults | {
        "fuel": ("resources", 3, None),
        "pmax_mw": ("corrections", 2, "Rerated"),
        "ra_eligible": ("corrections", 3, "Reserve"),
    }
    assert origins(resource_id="NEW")["fuel"] == ("default", None, None)
    battery = origins(resource_id="BATTERY")
    assert [battery[name][:2] for name in ("fuel", "pmax_mw", "cod")] == [
        ("corrections", 5),
        ("reports", 12),
        ("inferred", 12),
    ]


def test_qc_is_the_months_most_frequent_nqc_or_that_of_the_nearest_month(fleet):
    stated = fleet.table("stated_qc")
    new = stated.filter(resource_id="NEW")
    # May has 40 twice, by the Pacific clock. September's tie goes to 55. July lies midway, and takes May's.
    assert new.select("year", "month", "qc_mw").rows() == [(2024, m, 40 if m <= 7 else 55) for m in range(1, 13)]
    assert new.filter(basis="own_month").select("month", "source_line").rows() == [(5, 3), (9, 2)]
    assert "July 2024, so the QC is that of May 2024" in new.filter(month=7)["note"].item()
    assert stated.filter(resource_id="GAS").select("month", "qc_mw", "basis").rows() == [(1, 95, "declared")]


def test_solar_borrows_from_its_fuel_and_never_from_another_month(fleet):
    solar = fleet.table("stated_qc").filter(resource_id="SUN_C").select("month", "qc_mw", "basis").rows()
    assert solar == [(7, 25, "own_month"), (8, pytest.approx(50 * 60 / 400), "fuel")]


def test_without_any_pmax_the_fleet_is_asked_for(study):
    study.settings(SETTINGS).feed("outages", reports(("A", "2024-08-01 00", "", "", 1)))
    with pytest.raises(FirmcapError, match=r"no outage report gives a Pmax.*inputs/resources/"):
        study.table("resource_periods")
    with pytest.raises(FirmcapError, match=r"fleet\.infer_start.*Did you mean storage"):
        study.table("resource_periods", 2026, 'fleet.infer_start=["storge"]')
