"""Finding a built or published list by its name. Nothing here is slow to import."""

import json
import re
from calendar import month_name
from collections.abc import Collection
from typing import Any

from firmcap.pipeline.core.database import Relation
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.layers import before_their_time
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.published import open_version
from firmcap.pipeline.core.store.store import Store

Row = dict[str, Any]


def parse_name(name: int | str) -> tuple[int, int | None]:
    """The year and version of `2026` or `2026@1`."""
    found = re.fullmatch(r"([0-9]{4})(?:@([0-9]{1,6}))?", str(name).strip())
    if not found:
        raise FirmcapError(f"{name!r} names no list. Write a year, 2026, or a published version, 2026@1.")
    return int(found[1]), int(found[2]) if found[2] else None


def open_list(layout: Layout, name: int | str) -> StoredBuild:
    """A year's current list, or one of its published versions."""
    year, number = parse_name(name)
    store = Store(layout.store)
    return StoredBuild.of(store, "nqc", year) if number is None else open_version(store, year, number)


def rule_values(built: StoredBuild) -> dict[str, Any]:
    """A build's rules by key. One that is newer than the build has the value under which its release counted."""
    # By way of JSON, TOML's dates become text, as they are in a snapshot.
    earlier = json.loads(json.dumps([layer.sections for layer in before_their_time()], default=str))
    sets = [*earlier, built.snapshot.rules]
    return {f"{section}.{name}": value for rules in sets for section in rules for name, value in rules[section].items()}


def parse_month(month: int | str | None) -> int | None:
    """The number of a month that is written as 8, Aug or August."""
    if month is None:
        return None
    typed = str(month).strip().lower()
    for number, name in enumerate(month_name[1:], 1):
        if typed.lstrip("0") == str(number) or (len(typed) >= 3 and name.lower().startswith(typed)):
            return number
    raise FirmcapError(f"{month!r} is not a month. Write a number from 1 to 12, or a name such as Aug.")


def matching_names(typed: str, known: Collection[str]) -> list[str]:
    """The known names that a user may mean: the exact one, or else those that differ in case or outer spaces."""
    return [typed] if typed in known else [name for name in known if name.casefold() == typed.strip().casefold()]


def rows(relation: Relation) -> list[Row]:
    return [dict(zip(relation.columns, values, strict=True)) for values in relation.fetchall()]
