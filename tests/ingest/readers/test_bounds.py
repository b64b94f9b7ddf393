"""A file past a limit is refused after a bounded number of its bytes, however many it has."""

import gzip

import pytest

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.formats.archives import Member
from firmcap.pipeline.ingest.readers.formats.text import BLOCK_BYTES
from tests.ingest.readers.kit import put, refusal, zipped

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
