"""Taking other parties' names out of free text, such as the reason for an adjustment."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

from firmcap.pipeline.core.database import identifier
from firmcap.pipeline.core.store.built import StoredTables

WITHHELD = "[withheld]"
_WORD = re.compile(r"[^\W_]+")
_NAME_COLUMNS = ("resource_id", "name", "resource_name", "outage_id")
_PARTY_COLUMNS = ("scheduling_coordinator", "provider", "lse")
_FEEDS = (
    *("resources", "corrections", "outages", "showings", "declared_qc", "adjustments", "load_impacts"),
    *("lses", "lse_forecast", "local_requirements", "ver_capacity"),
)


def read_names(tables: StoredTables, resources: Collection[str]) -> tuple[set[str], set[str]]:
    """The IDs, names and outage IDs of some resources, and every other that the feeds hold."""
    own: set[str] = set()
    others: set[str] = set()
    for feed in filter(tables.has, _FEEDS):
        columns = {column for column, _, _ in tables.records[feed][-1].columns}
        for column in columns & {*_NAME_COLUMNS, *_PARTY_COLUMNS}:
            owner = "resource_id" if column in _NAME_COLUMNS else "null"
            for name, resource in tables.sql(f"select distinct {identifier(column)}, {owner} from {feed}").fetchall():
                if name:
                    (own if resource in resources else others).add(name)
    return own, others


class Mask:
    """Replaces the `others` in a text, as whole words in any case and spacing. It leaves the `own` whole."""

    def __init__(self, own: Iterable[str], others: Iterable[str]) -> None:
        self._own = set(own)
        self._by_word: dict[str, list[tuple[str, set[str]]]] = defaultdict(list)
        for name in {*self._own, *others}:
            if words := _WORD.findall(name.lower()):
                self._by_word[words[0]].append((name, set(words)))

    def __call__(self, text: str) -> str:
        words = set(_WORD.findall(text.lower()))
        names = [name for word in words for name, needed in self._by_word.get(word, ()) if needed <= words]
        if self._own.issuperset(names):
            return text
        # The longest wins, so BAY_GAS is not cut for another's GAS, nor another's GAS_2 kept for an own GAS.
        names.sort(key=lambda name: (-len(name), name not in self._own, name))
        pattern = "|".join(rf"(?<![^\W_])({_pattern(name)})(?![^\W_])" for name in names)
        return re.sub(pattern, lambda at: at[0] if names[(at.lastindex or 1) - 1] in self._own else WITHHELD, text)


def _pattern(name: str) -> str:
    """A short name must stand as it is written, and a small number after "outage", lest they be common words."""
    words = _WORD.findall(name)
    if name.isdigit() and len(name) < 5:
        return rf"(?i:(?<=outage )|(?<=outages )|(?<=#)){name}"
    if len("".join(words)) < 3:
        return re.escape(name)
    return "(?i:" + r"[\W_]+".join(map(re.escape, words)) + ")"
