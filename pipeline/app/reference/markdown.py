"""The pieces of Markdown that the reference pages share."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

TYPES = {
    "VARCHAR": "text",
    "DOUBLE": "number",
    "BIGINT": "integer",
    "BOOLEAN": "yes or no",
    "DATE": "date",
    "TIMESTAMPTZ": "instant",
}
_BOUNDS = {"ge": "≥", "gt": ">", "le": "≤", "lt": "<"}


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headers, ["---"] * len(headers), *([_cell(cell) for cell in row] for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def codes(names: Iterable[object]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def bounds(checks: Mapping[str, Any]) -> list[str]:
    """The limits among `ge`, `gt`, `le` and `lt`, as signs."""
    return [f"{sign} {checks[name]:g}" for name, sign in _BOUNDS.items() if checks.get(name) is not None]


def _cell(text: str) -> str:
    # Outside code spans, <name> would be taken for a tag and vanish.
    plain = re.sub(r"(`[^`]*`)|<(?=\w)", lambda found: found[1] or "&lt;", " ".join(text.split()))
    return plain.replace("|", r"\|")
