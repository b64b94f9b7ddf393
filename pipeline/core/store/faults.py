"""Faults of the machine and of the store, in words that say what to do."""

import errno
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from firmcap.pipeline.core.errors import FirmcapError

INTERRUPTED = 130


class Damaged(FirmcapError):
    """A file of the store is missing, or is not what was written."""

    def __init__(self, path: Path | str) -> None:
        published = "versions" in Path(path).parts[-5:]
        remedy = (
            "It belongs to a published version: restore store/versions from a backup."
            if published
            else "Run `firmcap build --year YEAR` for the years that you need: it makes the file again."
        )
        super().__init__(f"{path} is missing or damaged. {remedy}")


def _words(*numbers: int) -> list[str]:
    return [os.strerror(number) for number in numbers]


_SAFE = "What was built before is intact."
# DuckDB, Polars, SQLite and Dagster pass on the system's words, but not its error number.
_MEANINGS = (
    (
        [*_words(errno.ENOSPC, errno.EDQUOT, errno.EFBIG), "database or disk is full"],
        f"The disk is full or over a limit ({{}}). {_SAFE} Free some space and run the command again.",
    ),
    (
        [*_words(errno.EROFS, errno.EACCES, errno.EPERM), "attempt to write a readonly database"],
        "A file or folder is read-only or not yours ({}). Change its permissions, "
        "or give a folder that you can write in with --work DIR.",
    ),
    (
        [*_words(errno.EIO), "disk I/O error"],
        f"The disk failed to read or write ({{}}), and may be full. {_SAFE} Check it and try again.",
    ),
    (
        ["database disk image is malformed", "file is not a database"],
        "Dagster's run history is damaged ({}). Delete the folder store/dagster, which holds no result.",
    ),
    (
        ["Out of Memory Error", *_words(errno.ENOMEM)],
        f"There is not enough memory ({{}}). {_SAFE} "
        "If the machine has some to spare, raise the limit, as with --set engine.memory_limit=4GiB. "
        "If not, free some, or use fewer engine.threads where there are several.",
    ),
)
_INTERRUPT = re.compile("KeyboardInterrupt|Query interrupted|InterruptException|ExecutionInterruptedError")
_OBJECT = re.compile(r"""["']([^"']*/objects/\w\w/\w{64}\.parquet)["']""")
_UNREADABLE = ("No files found", "No magic bytes", "too small to be a Parquet file", "Failed to read Parquet")


def explanation(error: BaseException) -> FirmcapError | None:
    """What a user can do about an error, or None if it is a fault in firmcap."""
    text = str(error)
    for phrases, meaning in _MEANINGS:
        for phrase in phrases:
            if phrase in text:
                path = getattr(error, "filename", None)
                return FirmcapError(meaning.format(f"{phrase}: {path}" if path else phrase))
    if (found := _OBJECT.search(text)) and any(phrase in text for phrase in _UNREADABLE):
        return Damaged(found[1])
    if isinstance(error, OSError) and error.filename:
        return FirmcapError(f"{error.filename} cannot be used: {error.strerror}. Mend that path and try again.")
    return explanation(error.__cause__) if error.__cause__ else None


def is_interrupt(error: BaseException) -> bool:
    """Whether an error is Ctrl-C, in any of the forms that Typer, DuckDB and Dagster give it."""
    if isinstance(error, KeyboardInterrupt) or (isinstance(error, SystemExit) and error.code == INTERRUPTED):
        return True
    earlier = error.__cause__ or error.__context__
    return bool(_INTERRUPT.search(repr(error))) or (earlier is not None and is_interrupt(earlier))


@contextmanager
def explained() -> Iterator[None]:
    """Turns a full disk, a read-only folder, a lack of memory and a damaged file into `FirmcapError`.

    Ctrl-C comes out as KeyboardInterrupt, whatever it was turned into on its way.
    """
    try:
        yield
    except (FirmcapError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:
        if is_interrupt(error):
            raise KeyboardInterrupt from None
        if clear := explanation(error):
            raise clear from None
        raise
