"""Unpacking gzip and zip, as streams and within limits. A file's kind is told by its bytes, not its name."""

import bz2
import copy
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.formats.budget import CountedFile, OverBudget, UnpackBudget
from firmcap.pipeline.ingest.readers.problems import UnreadableFile, quote

# What the standard library raises for a damaged, encrypted or unknown stream.
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, OverflowError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_START = 4096


@contextmanager
def unpacking(name: str) -> Iterator[None]:
    """Turns the faults of a damaged stream into a refusal of the file."""
    try:
        yield
    except _DAMAGE as error:
        raise UnreadableFile(
            f"{name} is cut short, damaged or locked with a password ({error}). Download or save it again."
        ) from None


@dataclass
class Member:
    """A file, or a file in an archive, to be read once. `start` is its first bytes."""

    name: str
    stream: IO[bytes] | gzip.GzipFile
    budget: UnpackBudget
    path: Path | None = None

    def __post_init__(self) -> None:
        self._ahead = b""
        self.start = self._ahead = self.read(_START)

    def read(self, size: int) -> bytes:
        with unpacking(self.name):
            data = self.stream.read(size)
        self.budget.spend(len(data))
        data, self._ahead = self._ahead + data, b""
        return data

    def whole(self) -> bytes:
        data = io.BytesIO()
        while block := self.read(16 * limits.MIB):
            data.write(block)
            check_whole(self.name, data.tell())
        return data.getvalue()


@dataclass(frozen=True)
class Workbook:
    """A zip that is a spreadsheet."""

    name: str
    data: bytes
    budget: UnpackBudget


def check_whole(name: str, size: int) -> None:
    if size > limits.WHOLE_BYTES:
        raise UnreadableFile(
            f"{name} would take more than {limits.WHOLE_BYTES // limits.MIB:,} MiB of memory, which is the limit. "
            "Unpack it yourself, or save it as CSV."
        )


def unpack(path: Path, name: str, audits: bool = True) -> Iterator[Member | Workbook]:
    """Yields the file itself, or what it unpacks to. A zip's member is named like a file in a folder."""
    with unpacking(name):
        file = CountedFile(path)
    with file:
        budget = UnpackBudget(name, file, partial(_audit, path, name) if audits else None)
        yield from _unpack(Member(name, file, budget, path), 0)


def _audit(path: Path, name: str) -> None:
    """Unpacks all of a file and keeps none of it, to learn whether it is over its budget."""
    for member in unpack(path, name, audits=False):
        try:
            while isinstance(member, Member) and member.read(limits.MIB):
                pass
        except OverBudget:
            raise
        except UnreadableFile:
            # The real reading reports a damaged member.
            continue


def _unpack(member: Member, depth: int) -> Iterator[Member | Workbook]:
    if member.start.startswith(b"\x1f\x8b"):
        _check_depth(member.name, depth)
        member.stream.seek(0)
        with gzip.GzipFile(fileobj=member.stream, mode="rb") as stream:
            yield from _unpack(Member(member.name, stream, member.budget), depth + 1)
    elif member.start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        source = member.stream if member.path else io.BytesIO(member.whole())
        with unpacking(member.name):
            archive = zipfile.ZipFile(source)
        with archive:
            if any(name.startswith("xl/workbook.") for name in archive.namelist()):
                source.seek(0)
                data, size = source.read(), sum(entry.file_size for entry in archive.infolist())
                member.budget.spend(size)
                check_whole(member.name, size)
                _check_stated_sizes(member.name, archive)
                yield Workbook(member.name, data, member.budget)
            else:
                yield from _unzip(member, archive, depth)
    else:
        yield member


def _unzip(member: Member, archive: zipfile.ZipFile, depth: int) -> Iterator[Member | Workbook]:
    _check_depth(member.name, depth)
    member.budget.expect_members([entry.file_size for entry in archive.infolist()])
    _check_stated_sizes(member.name, archive)
    for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
        hidden = any(p.startswith((".", "~$", "__MACOSX")) and p.strip(".") for p in entry.filename.split("/"))
        if not (hidden or entry.filename.endswith("/")):
            name = f"{member.name}/{entry.filename}"
            with unpacking(name):
                stream = archive.open(entry)
            with stream:
                yield from _unpack(Member(name, stream, member.budget), depth + 1)


def _check_stated_sizes(name: str, archive: zipfile.ZipFile) -> None:
    """Refuses a bzip2 or LZMA member that is larger than it says. `zipfile` would unpack all of it into memory."""
    for entry in archive.infolist():
        if entry.compress_type in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
            with unpacking(name), suppress(EOFError):
                if _open_as_stream(archive, entry).seek(entry.file_size + 1) > entry.file_size:
                    raise ValueError(f"{quote(entry.filename)} is larger than it says")


def _open_as_stream(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> io.BufferedIOBase:
    packed = copy.copy(entry)
    packed.compress_type, packed.file_size = zipfile.ZIP_STORED, entry.compress_size
    # The checksum is that of the unpacked bytes.
    del packed.CRC
    data = archive.open(packed).read()
    if entry.compress_type == zipfile.ZIP_BZIP2:
        return bz2.BZ2File(io.BytesIO(data))
    # A zip has four bytes before LZMA's five of options. A file of its own has its size, here unknown, after them.
    return lzma.LZMAFile(io.BytesIO(data[4:9] + b"\xff" * 8 + data[9:]), format=lzma.FORMAT_ALONE)


def _check_depth(name: str, depth: int) -> None:
    if depth >= limits.ARCHIVE_DEPTH:
        raise UnreadableFile(f"{name} has archives nested more than {limits.ARCHIVE_DEPTH} deep, the limit. Unpack it.")
