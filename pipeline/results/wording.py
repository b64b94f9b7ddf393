"""What the commands that print text have in common."""

import textwrap
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any

from firmcap.pipeline.core.clock import AUGUST
from firmcap.pipeline.core.numbers import number, rounded
from firmcap.pipeline.results.labels import label_lines
from firmcap.pipeline.results.printing import aligned

if TYPE_CHECKING:
    import polars as pl

WIDTH = 110


def mw(value: float | None) -> str:
    return "empty" if value is None else number(value, ",.2f")


def signed(value: float | None) -> str:
    return "empty" if value is None else number(value, "+,.2f")


def adding_up(parts: Iterable[float], start: float = 0.0) -> list[float]:
    """Parts rounded to 0.01 so that they lead from the rounded start to the rounded end."""
    return [b - a for a, b in pairwise(rounded(total, 2) for total in accumulate(parts, initial=start))]


def apportioned(parts: Sequence[float], whole: float) -> list[float]:
    """Parts rounded to 0.01 so that they add up to the rounded whole, and none passes a larger one."""
    cents = [int(part * 100) for part in parts]
    places = range(len(parts))
    while short := round(rounded(whole, 2) * 100) - sum(cents):
        left = [part * 100 - given for part, given in zip(parts, cents, strict=True)]
        if short > 0:
            cents[max(places, key=left.__getitem__)] += 1
        else:
            cents[min((at for at in reversed(places) if cents[at] or not any(cents)), key=left.__getitem__)] -= 1
    return [amount / 100 for amount in cents]


def table(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    """An indented table. A heading that starts with '>' is over numbers."""
    text = aligned([name.removeprefix(">") for name in header], rows, [name.startswith(">") for name in header])
    return textwrap.indent(text, "  ")


def paragraph(text: str, indent: str = "", hanging: str = "") -> str:
    """Wrapped text in which nothing from an input file can act on the terminal."""
    plain = "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)
    return textwrap.fill(
        plain,
        WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + hanging,
        break_long_words=False,
        break_on_hyphens=False,
    )


def heading(title: str, labels: Iterable[str], caveats: Iterable[str]) -> str:
    return "\n".join(map(paragraph, [title, *label_lines(labels, caveats)]))


def yes_or_no(value: str) -> str:
    """An attribute's value as users write it."""
    return {"true": "yes", "false": "no"}.get(value, value)


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def month_to_show(changes: "pl.DataFrame") -> int:
    """August, or the month nearest to it among some rows."""
    return int(min(changes["month"].unique().sort(), key=lambda month: abs(month - AUGUST)))
