"""One download into a feed's folder: the files that it saved, and the days that it missed."""

import logging
import time
import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from firmcap.pipeline.core.store.disk import move_into_place
from firmcap.pipeline.ingest.fetch.client import Client, NoData, Unavailable

log = logging.getLogger("firmcap")

_ABANDONED_SECONDS = 600


@dataclass
class Download:
    """`gaps` holds a first day, a last day and a reason. `already_there` counts days."""

    folder: Path
    site: Client
    oasis: Client
    saved: list[Path] = field(default_factory=list)
    already_there: int = 0
    gaps: list[tuple[date, date, str]] = field(default_factory=list)

    def holds(self, name: str, check: Callable[[bytes], bool]) -> bool:
        """Whether a file is there, and passes the check that a download of it would have to."""
        try:
            return check((self.folder / name).read_bytes())
        except (OSError, NoData, Unavailable):
            return False

    def save(self, name: str, body: bytes) -> None:
        """Writes a file whole or not at all. The draft is hidden, so no build reads it."""
        target, draft = self.folder / name, self.folder / f".fetch-{uuid.uuid4().hex}.part"
        target.parent.mkdir(parents=True, exist_ok=True)
        for litter in self.folder.glob(".fetch-*.part"):
            if time.time() - litter.stat().st_mtime > _ABANDONED_SECONDS:
                litter.unlink(missing_ok=True)
        try:
            draft.write_bytes(body)
            move_into_place(draft, target)
        finally:
            draft.unlink(missing_ok=True)
        self.saved.append(target)
        log.info("Saved %s", name)

    def miss(self, first: date, last: date, reason: str) -> None:
        """Notes days that were not got. They join the gap before them if that has the same reason."""
        if self.gaps and self.gaps[-1][2] == reason and (first - self.gaps[-1][1]).days == 1:
            first = self.gaps.pop()[0]
        self.gaps.append((first, last, reason))

    def missing(self) -> list[str]:
        """A line for each gap."""
        return [f"{a if a == b else f'{a} to {b}'}: {reason}" for a, b, reason in sorted(self.gaps)]
