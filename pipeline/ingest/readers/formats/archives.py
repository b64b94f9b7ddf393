"""Unpacking gzip and zip, as streams and within limits. A file's kind is told by its bytes, not its name."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.problems import UnreadableFile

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


class UnpackBudget:
    """The bytes that one of the user's files may still unpack to."""

    def __init__(self, name: str, size: int) -> None:
        self._name = name
        self._limit = self._left = max(limits.UNPACKED_ANYWAY, size * limits.UNPACKED_RATIO)

    def spend(self, size: int) -> None:
        self.expect(size)
        self._left -= size

    def expect(self, size: int) -> None:
        if size > self._left:
            raise UnreadableFile(
                f"{self._name} unpacks to more than {self._limit // limits.MIB:,} MiB, the limit for a file of its "
                "size. If it is real data, unpack it yourself."
            )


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


def unpack(path: Path, name: str) -> Iterator[Member | Workbook]:
    """Yields the file itself, or what it unpacks to. A zip's member is named like a file in a folder."""
    with unpacking(name):
        stream = path.open("rb")
    with stream:
        yield from _unpack(Member(name, stream, UnpackBudget(name, path.stat().st_size), path), 0)


def _unpack(member: Member, depth: int) -> Iterator[Member | Workbook]:
    is_gzip = member.start.startswith(b"\x1f\x8b")
    if not (is_gzip or member.start.startswith((b"PK\x03\x04", b"PK\x05\x06"))):
        yield member
        return
    if is_gzip:
        _check_depth(member.name, depth)
        _measure(member)
        member.stream.seek(0)
        with gzip.GzipFile(fileobj=member.stream) as stream:
            yield from _unpack(Member(member.name, stream, member.budget), depth + 1)
        return
    source = member.path or io.BytesIO(member.whole())
    with unpacking(member.name):
        archive = zipfile.ZipFile(source)
    with archive:
        if any(name.startswith("xl/workbook.") for name in archive.namelist()):
            data = source.getvalue() if isinstance(source, io.BytesIO) else source.read_bytes()
            yield Workbook(member.name, data, member.budget)
        else:
            yield from _unzip(member, archive, depth)


def _measure(member: Member) -> None:
    """Unpacks a gzip that may be past the limit, without parsing it. Its last bytes give its size, if it is whole."""
    if member.path:
        packed = member.stream.seek(-4, io.SEEK_END) if len(member.start) > 4 else 0
        claimed = int.from_bytes(member.stream.read(4), "little")
        if claimed > packed * limits.UNPACKED_RATIO:
            size = 0
            with unpacking(member.name), gzip.open(member.path) as stream:
                while block := stream.read(limits.MIB):
                    size += len(block)
                    member.budget.expect(size)


def _unzip(member: Member, archive: zipfile.ZipFile, depth: int) -> Iterator[Member | Workbook]:
    _check_depth(member.name, depth)
    entries = archive.infolist()
    if len(entries) > limits.ARCHIVE_MEMBERS:
        raise UnreadableFile(f"{member.name} holds more than {limits.ARCHIVE_MEMBERS:,} files, the limit. Unpack it.")
    member.budget.expect(sum(entry.file_size for entry in entries))
    for entry in sorted(entries, key=lambda entry: entry.filename):
        hidden = any(p.startswith((".", "~$", "__MACOSX")) and p.strip(".") for p in entry.filename.split("/"))
        if not (hidden or entry.filename.endswith("/")):
            name = f"{member.name}/{entry.filename}"
            with unpacking(name):
                stream = archive.open(entry)
            with stream:
                yield from _unpack(Member(name, stream, member.budget), depth + 1)


def _check_depth(name: str, depth: int) -> None:
    if depth >= limits.ARCHIVE_DEPTH:
        raise UnreadableFile(f"{name} has archives nested more than {limits.ARCHIVE_DEPTH} deep, the limit. Unpack it.")
