"""The one budget for all that one of the user's files unpacks to, through every archive in it."""

import io
from collections.abc import Callable
from pathlib import Path

from firmcap.pipeline.ingest.readers import limits
from firmcap.pipeline.ingest.readers.problems import UnreadableFile

# Real tables pack less tightly than this, over any stretch of a few MiB.
_USUAL_RATIO, _USUAL_SLACK = 40, 4 * limits.MIB


class OverBudget(UnreadableFile):
    """A file unpacks to too much. Nothing more of it is read."""


class CountedFile(io.BufferedReader):
    """A file that counts the bytes read from it."""

    def __init__(self, path: Path) -> None:
        super().__init__(io.FileIO(path))
        self.size, self.count = path.stat().st_size, 0

    def read(self, size: int | None = -1, /) -> bytes:
        data = super().read(size)
        self.count += len(data)
        return data


class UnpackBudget:
    """What a file may unpack to: in all, and for the part of it that has been read so far.

    Parsing is far slower than unpacking. So at the first stretch that packs unusually well, `audit` is called
    to unpack the whole file without parsing it.
    """

    def __init__(self, name: str, file: CountedFile, audit: Callable[[], None] | None = None) -> None:
        self._name, self._file, self._audit = name, file, audit
        self._limit = limits.unpacked_limit(file.size)
        self._spent = self._members = self._counted = 0
        self._slack = _USUAL_SLACK

    def spend(self, size: int) -> None:
        """Charges for bytes that were just unpacked."""
        self._check(self._spent + size, limits.UNPACKED_ANYWAY + self._file.count * limits.UNPACKED_RATIO)
        self._spent += size
        self._slack = min(self._slack, _USUAL_SLACK) + (self._file.count - self._counted) * _USUAL_RATIO - size
        self._counted = self._file.count
        if self._slack < 0 and self._audit:
            audit, self._audit = self._audit, None
            audit()

    def reserve(self, size: int) -> None:
        """Charges for bytes that the file says it holds, before they are read."""
        self._check(self._spent + size, self._limit)
        self._spent += size

    def expect_members(self, sizes: list[int]) -> None:
        """Refuses a zip whose directory already shows that it is too much."""
        self._members += len(sizes)
        if self._members > limits.ARCHIVE_MEMBERS:
            raise OverBudget(f"{self._name} holds more than {limits.ARCHIVE_MEMBERS:,} files, the limit. Unpack it.")
        self._check(self._spent + sum(sizes), self._limit)

    def _check(self, total: int, so_far: int) -> None:
        if total > (limit := min(self._limit, so_far)):
            raise OverBudget(
                f"{self._name} unpacks to more than {limit // limits.MIB:,} MiB, the limit for a file of its size "
                f"({limits.UNPACKED_RATIO} times the bytes read). If it is real data, unpack it or save it as CSV."
            )
