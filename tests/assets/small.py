"""A project small enough to work out by hand, and ways to look into what Dagster did with it."""

import socket
import threading
import time
from contextlib import contextmanager
from datetime import date
from http.server import BaseHTTPRequestHandler, HTTPServer

import dagster as dg
import polars as pl

from firmcap import Project
from firmcap.pipeline.core.clock import calendar

SETTINGS = """
[ucap]
first_assessment_year = 2022

[coverage]
outages = [[2021-11-01, 2024-10-31]]
"""
RESOURCES = "resource_id,fuel,pmax_mw\nGAS_A,gas,500\nGAS_B,gas,200\n"
OUTAGE_HEADER = "outage_id,resource_id,outage_type,nature_of_work,start,end,curtailment_mw\n"
# GAS_A lacks 100 of its 500 MW through assessment year 2022 (SAAF 0.8), and 50 through 2024 (SAAF 0.9).
OUTAGES = f"""{OUTAGE_HEADER}\
1,GAS_A,forced,PLANT_TROUBLE,2021-11-01 00:00,2022-11-01 00:00,100
2,GAS_A,forced,PLANT_TROUBLE,2023-11-01 00:00,2024-11-01 00:00,50
"""
# 500 x (0.70 x 0.8 + 0.30), 500 x (0.55 + 0.45 x 0.8), and 500 x (0.45 x 0.9 + 0.35 + 0.20 x 0.8).
GAS_A_MW = {2024: 430.0, 2025: 455.0, 2026: 457.5}
# Half of GAS_B through 2024: 200 x (0.45 x 0.5 + 0.55) = 155 MW in 2026.
LATE_OUTAGE = f"{OUTAGE_HEADER}3,GAS_B,forced,PLANT_TROUBLE,2023-11-01 00:00,2024-11-01 00:00,100\n"
BAD_OUTAGE = f"{OUTAGE_HEADER}9,GAS_B,forced,PLANT_TROUBLE,2024-01-01,2024-01-02,lots"


def write_small(study, more_settings=""):
    hours = calendar.hours(date(2021, 11, 1), date(2024, 10, 31))
    start = pl.col("hour_start").alias("interval_start")
    load = hours.select(start, load_mw=300.0 + pl.col("hour") % 97, wind_mw=0.0, solar_mw=0.0)
    reserves = hours.select(start, reg_up_mw=1.0, spin_mw=2.0, non_spin_mw=3.0)
    showings = "resource_id,start_date,end_date,shown_mw\nGAS_A,2021-11-01,2024-10-31,500"
    study.settings(SETTINGS + more_settings).feed("resources", RESOURCES).feed("outages", OUTAGES)
    study.feed("system_load", load, "load.parquet").feed("reserves", reserves, "reserves.parquet")
    return study.feed("showings", showings)


def august(study, resource="GAS_A"):
    """A resource's August NQC in each year that is current."""
    rows = Project(study.folder, study.work).table("nqc_list").filter(resource_id=resource, month=8)
    return dict(rows.select("compliance_year", pl.col("nqc_mw").round(6)).iter_rows())


@contextmanager
def history(study):
    from firmcap.assets import home

    with study.build() as build, home.instance(build) as instance:
        yield instance


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def eventually(look, seconds=240):
    """What `look` gives, once that is true."""
    deadline = time.monotonic() + seconds
    while not (found := look()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(1)
    return found


def run(defs, *assets, job=None, year="2026", settings=(), instance=None):
    """Runs a job, or some assets with their checks, as the UI does."""
    job = defs.resolve_job_def(job) if job else defs.resolve_implicit_global_asset_job_def()
    config = {"resources": {"project": {"config": {"set": list(settings)}}}} if settings else None
    keys = [dg.AssetKey(name.split("/")) for name in assets] or None
    return job.execute_in_process(config, instance, year, raise_on_error=False, asset_selection=keys)


def latest_check(instance, asset, name):
    """Whether a check last passed and what it said, or None if it has no result."""
    record = instance.get_latest_asset_check_evaluation_record(dg.AssetCheckKey(dg.AssetKey(asset), name))
    if record and record.status.name != "PLANNED":
        return record.evaluation.passed, record.evaluation.description
    return None


def listed_in_file(study, resource="GAS_A", year=2026):
    """A resource's August NQC in nqc_list.csv."""
    rows = pl.read_csv(study.layout.outputs(year) / "nqc_list.csv", glob=False)
    return rows.filter(resource_id=resource, month=8)["nqc_mw"].item()


@contextmanager
def mock_server(answer=lambda path: (404, b"")):
    """A server on 127.0.0.1. Its `asked` holds each request's path and body."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append((self.path, self.rfile.read(int(self.headers.get("Content-Length", 0)))))
            status, body = answer(self.path)
            self.send_response(status)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        do_POST = do_GET

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.url = [], f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server
        server.shutdown()
