"""Taking other parties' names out of free text, such as the reason for an adjustment."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

from firmcap.pipeline.core.database import identifier
from firmcap.pipeline.core.store.built import StoredTables

WITHHELD = "[withheld]"
_WORD = re.compile(r"[^\W\d_]+|\d+")
_START, _END = r"(?<![^\W_])", r"(?![^\W_])"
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
    """Replaces the `others` in a text, in any case and spacing. It leaves the `own` whole."""

    def __init__(self, own: Iterable[str], others: Iterable[str]) -> None:
        self._own = set(own)
        self._others = set(others) - self._own
        self._by_letters: dict[str, list[str]] = defaultdict(list)
        for name in self._own | self._others:
            self._by_letters[_letters(name)].append(name)
        self._lengths = set(map(len, self._by_letters)) - {0}

    def __call__(self, text: str) -> str:
        letters = _letters(text)
        runs = {letters[at : at + length] for length in self._lengths for at in range(len(letters) - length + 1)}
        names = [name for run in runs & self._by_letters.keys() for name in self._by_letters[run]]
        if self._own.issuperset(names):
            return text
        # The longest wins, so BAY_GAS is not cut for another's GAS, nor another's GAS_2 kept for an own GAS.
        names.sort(key=lambda name: (-len(_letters(name)), name not in self._own, name))

        def withhold(found: re.Match[str]) -> str:
            is_own = names[(found.lastindex or 1) - 1] in self._own and found[0] not in self._others
            return found[0] if is_own else WITHHELD

        return re.sub("|".join(f"{_START}({_pattern(name)})" for name in names), withhold, text)

    def screen(self, caveat: str) -> str:
        """A caveat that names others alone is withheld whole, since the rest of its words are about them."""
        masked = self(caveat)
        about_others = masked != caveat and Mask((), self._own)(masked) == masked
        return "A caveat that names another party is withheld." if about_others else masked


def _letters(text: str) -> str:
    return "".join(_WORD.findall(text.lower()))


def _pattern(name: str) -> str:
    """The shorter a name, the more closely it must match, lest it be a common word or a figure."""
    length = len(_letters(name))
    if name.isdigit() and length < 5:
        return rf"(?i:(?<=outage )|(?<=outages )|(?<=#)){name}{_END}"
    if length < 3:
        return re.escape(name) + _END
    return "(?i:" + r"[\W_]*".join(_WORD.findall(name)) + ")" + _END * (length < 6)
