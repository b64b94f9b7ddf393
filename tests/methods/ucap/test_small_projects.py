"""The smallest projects go all the way to the outputs."""

import polars as pl

from firmcap.pipeline.results.outputs.finish import finish_product


def nqc_by_month(study, *settings):
    with study.build(2026, *settings) as build:
        finish_product(build, "nqc")
    return pl.read_csv(study.folder / "outputs/2026/nqc_list.csv")["nqc_mw"].to_list()


def test_one_plant_and_one_week_of_records(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    evenings.outages("1,A,forced,ICCP,2024-07-01 00:00,2024-07-08 00:00,50,")
    rules = ["coverage.outages=[[2024-07-01, 2024-07-07]]", "coverage.min_share=0", "ucap.first_assessment_year=2023"]
    assert nqc_by_month(evenings.study, *rules) == [100] * 4 + [65] * 6 + [100] * 2


def test_one_plant_without_an_outage(evenings):
    evenings.fleet("resource_id,fuel,pmax_mw\nA,gas,100")
    assert nqc_by_month(evenings.study) == [100] * 12


def test_the_manual_counts_a_dispatchable_plant_from_one_feed(study):
    study.settings('extends = "cpuc-qc-2010"').feed("resources", "resource_id,fuel,pmax_mw\nA,gas,100")
    assert nqc_by_month(study) == [100] * 12
