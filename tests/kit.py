"""Small projects for tests. Tables are built by the real readers and engine, without Dagster."""

import subprocess
import sys
from pathlib import Path
from textwrap import dedent

import polars as pl

from firmcap.pipeline.core import graph
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.database import Sql, connect
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredTables


class Study:
    """A project folder. One that exists already is read in place, with `work` for what is built."""

    def __init__(self, folder: Path, work: Path | None = None):
        self.folder, self.work = folder, work or folder
        self.warnings = []
        if not (folder / "firmcap.toml").exists():
            folder.mkdir(parents=True, exist_ok=True)
            self.settings("")

    @property
    def layout(self):
        return Layout.find(self.folder, self.work)

    def settings(self, toml):
        (self.folder / "firmcap.toml").write_text(dedent(toml), encoding="utf-8")
        return self

    def feed(self, feed, rows, file="data.csv"):
        """Writes CSV text or a Polars frame to `inputs/<feed>/<file>`."""
        path = self.folder / "inputs" / feed / file
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(rows, str):
            path.write_text(dedent(rows).strip() + "\n", encoding="utf-8")
        elif path.suffix == ".parquet":
            rows.write_parquet(path)
        else:
            rows.write_csv(path, datetime_format="%+" if _has_zone(rows) else "%Y-%m-%d %H:%M:%S")
        return self

    def build(self, year=2026, *settings):
        return Build.open(self.layout, year, settings)

    def finish(self, year=2026, *settings, product="nqc"):
        """Builds a product and makes it current, without Dagster or outputs."""
        with self.build(year, *settings) as build:
            snapshot, records = graph.finish(build, product)
            build.store.commit(records, snapshot)
        return self

    def table(self, name, year=2026, *settings):
        """Builds a table for `--year` under `--set` flags. `warnings` then holds its own and its inputs'."""
        with self.build(year, *settings) as build:
            records = build.make(name)
            self.warnings = [text for record in build.records for text in record.warnings]
            return StoredTables(build.store, {record.slot: record.id for record in records}).table(name)

    def run(self, command, *arguments, timeout=600):
        """Runs the installed `firmcap` command on this project."""
        program = Path(sys.executable).with_name("firmcap")
        line = [program, command, *map(str, arguments), "--project", self.folder, "--work", self.work]
        return subprocess.run(line, capture_output=True, text=True, timeout=timeout, check=False)


def sql_on(**frames):
    """A connection that holds Polars frames as tables, for many quick runs of one SQL file."""
    sql = Sql(connect(threads=1), lambda _: None)
    for name, frame in frames.items():
        sql.register(name, frame)
    return sql


def _has_zone(rows):
    return any(isinstance(dtype, pl.Datetime) and dtype.time_zone for dtype in rows.dtypes)
