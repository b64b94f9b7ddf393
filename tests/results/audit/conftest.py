import pytest

from firmcap import Project
from tests.kit import Study
from tests.methods.ucap.conftest import warm_evenings

PEAK = "2024-05-01 00:00,2024-11-01 00:00"


def finished(study, year=2026, *settings):
    study.finish(year, *settings)
    return Project(study.folder, study.work)


@pytest.fixture
def evenings(study, tmp_path_factory):
    return warm_evenings(study, tmp_path_factory)


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    """A built list in which 736 peak hours are assessed, four a day. Tests leave its inputs as they are."""
    evenings = warm_evenings(Study(tmp_path_factory.mktemp("small")), tmp_path_factory)
    evenings.fleet(
        """
        resource_id,name,fuel,pmax_mw,deliverability,deliverable_mw,cod,retired_on
        MOSS_1,Moss Point,gas,100,partial,80,,
        =1+1,,gas,50,,,,
        LATE,,gas,10,,,2026-10-01,
        GONE,,gas,10,,,,2025-01-01
        """,
        {"MOSS_1": 90},
    )
    evenings.feed(
        "outages",
        f"""
        outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw,iso_initiated,status
        long,MOSS_1,forced,AMBIENT_DUE_TO_TEMP,{PEAK},10,,
        trip,MOSS_1,forced,PLANT_TROUBLE,2024-07-01 00:00,2024-07-04 00:00,46,,
        trip,MOSS_1,forced,PLANT_TROUBLE,2024-07-04 00:00,2024-07-09 00:00,46,,
        line,MOSS_1,forced,TRANSMISSION_INDUCED,2024-08-01 00:00,2024-08-02 00:00,100,,
        work,MOSS_1,planned,PLANT_MAINTENANCE,2024-08-03 00:00,2024-08-04 00:00,100,,
        test,MOSS_1,forced,UNIT_TESTING,2024-08-05 00:00,2024-08-06 00:00,100,yes,
        fire,MOSS_1,forced,PLANT_TROUBLE,2024-08-07 00:00,2024-08-08 00:00,100,,
        night,MOSS_1,forced,PLANT_TROUBLE,2024-08-09 01:00,2024-08-09 03:00,100,,
        void,MOSS_1,forced,PLANT_TROUBLE,2024-08-11 00:00,2024-08-12 00:00,100,,cancelled
        open,MOSS_1,planned,PLANT_MAINTENANCE,2024-10-30 00:00,,1,,
        half,=1+1,forced,ICCP,2024-05-01 00:00,2024-08-01 00:00,50,,
        """,
    )
    adjustments = "2026,MOSS_1,exempt_outage,fire,Evacuated,\n2026,MOSS_1,nqc_mw,60,Repairs,9"
    evenings.feed("adjustments", f"year,resource_id,field,value,reason,month\n{adjustments}")
    finished(evenings.study)
    return evenings.study


@pytest.fixture
def project(small):
    return Project(small.folder)
