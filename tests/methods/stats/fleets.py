"""A project under the public-estimate rules, whose cushion follows the load that a test gives it."""

from datetime import date

import polars as pl

from firmcap.pipeline.core.clock.calendar import hours
from firmcap.pipeline.results.outputs.finish import finish_product
from tests.kit import Study

OUTAGES = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw"


def real_fleet(shared, tmp_path_factory):
    """The ISO's fleet of 2024, in a store that these tests share so that its files are read once."""
    work = tmp_path_factory.getbasetemp() / "real-fleet-statistics"
    work.mkdir(exist_ok=True)
    return Study(shared / "data/projects/caiso-2024", work)


def page(study, product, year):
    """Builds a product with its outputs, and gives the report."""
    with study.build(year) as build:
        finish_product(build, product)
    return (study.work / "outputs" / str(year) / "report.html").read_text(encoding="utf-8")


def estimate(study, first_year, last_year, resources, outages, load_mw):
    """`resources` is a frame with dqc_mw. `load_mw` is an expression over the hours of the assessment years."""
    first, last = date(first_year - 1, 11, 1), date(last_year, 10, 31)
    study.settings(f"""
        extends = "public-estimate"
        ucap.first_assessment_year = {first_year}
        coverage.outages = [[{first}, {last}]]
    """)
    months = pl.DataFrame({"month": range(1, 13), "year": first.year})
    load = hours(first, last).select(interval_start="hour_start", load_mw=load_mw, wind_mw=0, solar_mw=0)
    return (
        study.feed("resources", resources.drop("dqc_mw"))
        .feed("declared_qc", resources.select("resource_id", qc_mw="dqc_mw").join(months, how="cross"))
        .feed("outages", "\n".join([OUTAGES, *outages]))
        .feed("system_load", load)
    )
