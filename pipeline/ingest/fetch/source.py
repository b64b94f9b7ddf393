"""What a source of public files declares, and how it saves one."""

import logging
import time
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from firmcap.pipeline.core.store.disk import move_into_place
from firmcap.pipeline.ingest.fetch.client import Client
from firmcap.pipeline.ingest.fetch.outcome import Outcome

log = logging.getLogger("firmcap")

_ABANDONED_SECONDS = 600


@dataclass(frozen=True)
class Source:
    """`pause` is the least time between two requests, in seconds."""

    feed: str
    host: str
    first_day: date
    pause: float
    download: Callable[[Client, Path, list[date], Outcome], None]


def save(body: bytes, target: Path, outcome: Outcome) -> None:
    """Writes `target` whole or not at all. The draft is hidden, so no build reads it."""
    target.parent.mkdir(parents=True, exist_ok=True)
    for litter in target.parent.glob(".fetch-*.part"):
        if time.time() - litter.stat().st_mtime > _ABANDONED_SECONDS:
            litter.unlink(missing_ok=True)
    draft = target.with_name(f".fetch-{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(body)
        move_into_place(draft, target)
    finally:
        draft.unlink(missing_ok=True)
    outcome.saved.append(target)
    log.info("Saved %s", target.name)
