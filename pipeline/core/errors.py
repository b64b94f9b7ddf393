"""Mistakes that a user can mend. They end a command with status 1 and no traceback."""

import difflib
from collections.abc import Iterable, Sequence


class FirmcapError(Exception):
    """Bad input, a bad setting or a failed check. The message says what to do."""


def suggestion(word: str, known: Iterable[str], most: int = 1) -> str:
    """' Did you mean x?' for the known words nearest to `word`, or nothing. One word is never picked from a tie."""
    by_folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.casefold(), by_folded, n=max(most, 2))
    if most == 1:
        scores = {difflib.SequenceMatcher(None, name, word.casefold()).ratio() for name in near}
        near = near[:1] if len(scores) == len(near) else []
    return f" Did you mean {' or '.join(by_folded[name] for name in near)}?" if near else ""


def some(names: Sequence[object], most: int = 8) -> str:
    """The first few names and a count of the rest, for a message."""
    shown = ", ".join(str(name) for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"
