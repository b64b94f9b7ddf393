"""A file past a limit is refused after a bounded number of its bytes, however many it has."""

import gzip
import io
import zipfile

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.formats import text
from firmcap.pipeline.ingest.readers.formats.archives import Member
from firmcap.pipeline.ingest.readers.formats.text import BLOCK_BYTES
from tests.ingest.readers.kit import put, refusal, workbook, zipped

HEADER = b"service_area,loss_rate\n"
SIZE, ALLOWED = 48 * limits.MIB, 8 * limits.MIB


@pytest.fixture
def sizes(monkeypatch):
    """The size of each block that is read from a file or unpacked from a gzip."""
    found = []

    def counted(read):
        def counting(self, size):
            found.append(len(data := read(self, size)))
            return data

        return counting

    for kind in (Member, gzip.GzipFile):
        monkeypatch.setattr(kind, "read", counted(kind.read))
    monkeypatch.setattr(limits, "UNPACKED_ANYWAY", ALLOWED)
    monkeypatch.setattr(limits, "UNPACKED_RATIO", 10)
    return found


@pytest.mark.parametrize(
    ("data", "said", "most"),
    [
        (lambda: HEADER + b"x" * SIZE, "a line of over 1 MiB", 2 * BLOCK_BYTES),
        (lambda: (b"a," * 2999 + b"a\n") * (SIZE // 6000), "3,000 columns", 2 * BLOCK_BYTES),
        (lambda: gzip.compress(HEADER + b"\n" * SIZE, 1), "unpacks to more than 8 MiB", ALLOWED + limits.MIB),
        (lambda: zipped({"a.csv": HEADER + b"\n" * SIZE}), "unpacks to more than 8 MiB", 0),
    ],
)
def test_reading_stops_at_the_limit(study, sizes, data, said, most):
    put(study, "loss_factors", "a", data())
    assert said in refusal(study, "loss_factors")
    # The first few kB tell what kind of file it is.
    assert 0 < sum(sizes) <= most + 16_384


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_member_that_is_larger_than_it_says_is_refused_before_it_is_read(study, sizes, method):
    def write(name, content, stated=None):
        with zipfile.ZipFile(put(study, "loss_factors", "a.zip", b""), "w", method) as archive:
            archive.writestr(name, content)
            archive.getinfo(name).file_size = stated or len(content)

    write("a.csv", b"service_area,distribution_loss_rate\nA,0.05\n")
    assert study.table("loss_factors")["service_area"].to_list() == ["A"]
    for name in ("a.csv", "xl/workbook.xml"):
        write(name, HEADER + b"\n" * 100_000, stated=50_000)
        assert f"'{name}' is larger than it says" in refusal(study, "loss_factors")


def parquet(**columns):
    data = io.BytesIO()
    pq.write_table(pa.table(columns), data, compression="zstd", row_group_size=10**7, store_schema=False)
    return data.getvalue()


def repeated(value, count):
    return pa.DictionaryArray.from_arrays(pa.repeat(pa.scalar(0, pa.int8()), count), pa.array([value]))


ROWS = b"service_area,distribution_loss_rate\n" + b"A,0.05\n" * 300_000


@pytest.mark.parametrize(
    "data",
    [
        lambda: zipped({f"{n}.csv.gz": one for one in [gzip.compress(ROWS)] for n in range(100)}),
        lambda: zipped({f"{n}.zip": one for one in [zipped({"a.csv": ROWS})] for n in range(100)}),
        lambda: gzip.compress(gzip.compress(ROWS) * 100),
        # Its last bytes, which give the size of the last member, look harmless.
        lambda: gzip.compress(ROWS) * 100 + gzip.compress(b"B,0.05\n"),
        lambda: parquet(service_area=repeated("A", 3_000_000), distribution_loss_rate=repeated("0", 3_000_000)),
        lambda: parquet(service_area=repeated("A" * 30_000, 1_000), distribution_loss_rate=repeated("0", 1_000)),
        lambda: zipped({"a.xlsx": shared_text(), "b.xlsx": shared_text()}),
    ],
)
def test_one_budget_refuses_a_whole_file_once_before_much_is_parsed(study, monkeypatch, data):
    monkeypatch.setattr(limits, "UNPACKED_ANYWAY", 16 * limits.MIB)
    monkeypatch.setattr(limits, "UNPACKED_RATIO", 50)
    parsed = []
    monkeypatch.setattr(text, "_parse_with_polars", lambda block, *_: parsed.append(len(block)) or pl.DataFrame())
    monkeypatch.setattr(text, "_parse_row_by_row", lambda *_: [])
    put(study, "loss_factors", "a", data())
    message = refusal(study, "loss_factors")
    assert "has 1 problem:\n  inputs/loss_factors/a unpacks to more than 16 MiB" in message
    assert sum(parsed) <= 5 * limits.MIB


def shared_text():
    return workbook(Data=[["service_area", "distribution_loss_rate"], *[["A" * 30_000, 0]] * 1_000])
