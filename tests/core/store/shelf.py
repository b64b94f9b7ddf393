"""A store that tests fill by hand, with one table `nqc_list` of one number."""

import os
import time

import polars as pl

from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredTables
from firmcap.pipeline.core.store.records import Part, Record, Snapshot
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.core.store.writer import Writer


class Shelf:
    def __init__(self, folder):
        self.layout = Layout(folder, folder)
        self.root = self.layout.store

    def writer(self):
        return Writer(self.layout)

    def build(self, mw, year=2026, **fields):
        """Makes `mw` the current list of a year, and gives its record."""
        writer = self.writer()
        try:
            part = Part(put(writer, mw))
            columns = [["mw", "DOUBLE", "The plant's MW"]]
            record = Record("nqc_list", year, "code", {}, [], "A list", columns, [part], 1, **fields)
            writer.put_record(record)
            writer.commit([record], Snapshot("nqc", year, "0", [], {"labels": {}}, {}, {record.slot: record.id}))
        finally:
            writer.close()
        return record

    def current(self):
        return sorted(StoredTables.current(Store(self.root)).table("nqc_list")["mw"])

    def stored(self):
        """The number in each object."""
        return sorted(pl.read_parquet(path).item() for path in self.root.glob("objects/*/*"))

    def object_of(self, record):
        return Store(self.root).object_path(record.parts[0].object)

    def let_pass(self, hours):
        for path in self.root.rglob("*"):
            then = min(path.stat().st_mtime, time.time()) - hours * 3600
            os.utime(path, (then, then))


def put(writer, mw):
    draft = writer.draft()
    pl.DataFrame({"mw": [float(mw)]}).write_parquet(draft)
    return writer.put(draft)


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def flip_a_bit(path, at=None):
    data = bytearray(path.read_bytes())
    data[len(data) // 2 if at is None else at] ^= 1
    path.unlink()
    path.write_bytes(data)
