"""Whether a stored result still holds. The build, the sensors, `explain` and `publish` all ask `changes`."""

from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

from firmcap.pipeline.core import input_files
from firmcap.pipeline.core.code import code_hash
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.resolve import Rules, project_rules
from firmcap.pipeline.core.rules.written import as_setting
from firmcap.pipeline.core.store.disk import json_hash
from firmcap.pipeline.core.store.records import Record, Snapshot
from firmcap.pipeline.core.store.store import Store

CODE = "code"


class ProjectState:
    """A project's rules and input files as they are now. It answers the questions that a record has noted."""

    def __init__(self, layout: Layout, year: int | None, rules: Rules) -> None:
        self.layout, self.rules, self._year = layout, rules, year
        self.code = code_hash()
        self._files: dict[str, Future[list[InputFile]]] = {}
        self._hasher = ThreadPoolExecutor(1, "hashes")
        self._has: dict[str, bool] = {}

    def rule(self, key: str) -> Any:
        return self.rules[key]

    def has(self, feed: str) -> bool:
        """Whether the feed's folder has any file."""
        if feed not in self._has:
            self._has[feed] = bool(input_files.paths(self.layout, feed))
        return self._has[feed]

    def files(self, feed: str) -> list[InputFile]:
        self.start_hashing([feed])
        return self._files[feed].result()

    def start_hashing(self, feeds: Iterable[str]) -> None:
        """Lists and hashes some feeds' files in the background. What goes wrong is raised by `files`."""
        for feed in feeds:
            if feed not in self._files:
                self._files.setdefault(feed, self._hasher.submit(self._hash_files, feed))

    def _hash_files(self, feed: str) -> list[InputFile]:
        return input_files.input_files(self.layout, feed)

    def answer(self, question: str) -> Any:
        """Today's answer to one of the questions in `Record.asked`."""
        kind, _, what = question.partition(":")
        if kind == "rule":
            return self.rules.as_json(what)
        if kind == "files":
            return json_hash([[file.name, file.sha256] for file in self.files(what)])
        return self.has(what) if kind == "has" else self._year


def changes(record: Record, now: ProjectState) -> list[str]:
    """What has changed under a record, besides its input tables: `CODE`, and questions that have another answer."""
    changed = [question for question, then in record.asked.items() if now.answer(question) != then]
    return changed if record.code == now.code else [*changed, CODE]


@dataclass(frozen=True)
class Staleness:
    """Why a finished build is out of date: changed files, rules and code, and the tables that rest on them."""

    tables: list[str]
    files: list[str]
    rules: list[str]
    code: bool

    def __bool__(self) -> bool:
        return bool(self.tables)


def staleness(layout: Layout, snapshot: Snapshot) -> Staleness:
    """Holds a finished build against the project, under the `--set` flags that it was made with. Writes nothing."""
    now = ProjectState(layout, snapshot.year, project_rules(layout, snapshot.year, settings_of(snapshot)))
    records = [record for years in Store(layout.store).tables(snapshot.records).values() for record in years]
    changed = [(record, question) for record in records for question in changes(record, now)]
    stale = {record.table for record, _ in changed}
    while more := {record.table for record in records if stale & {name for name, *_ in record.inputs}} - stale:
        stale |= more
    files: set[str] = set()
    rules: set[str] = set()
    for record, question in changed:
        kind, _, what = question.partition(":")
        if kind == "rule":
            rules.update(_changed_rules(what, record.asked[question], now.answer(question)))
        elif kind in ("files", "has"):
            read = {file for other in records if other.table == what for file in other.sources.items()}
            found = {(file.name, file.sha256) for file in now.files(what)}
            files.update({name for name, _ in read ^ found} or [f"inputs/{what}/"])
    return Staleness(sorted(stale), sorted(files), sorted(rules), any(question == CODE for _, question in changed))


def _changed_rules(key: str, then: Any, now: Any) -> list[str]:
    """A step may read a whole section, of which only some rules have changed."""
    if "." in key or not (isinstance(then, dict) and isinstance(now, dict)):
        return [key]
    return [f"{key}.{name}" for name in then.keys() | now.keys() if then.get(name) != now.get(name)]


def set_by_flag(build: Snapshot | Rules) -> list[str]:
    """The rules that `--set`, or a run's config, gave a build."""
    return [key for key, citation in build.citations.items() if citation.startswith("set by --set")]


def settings_of(snapshot: Snapshot) -> list[str]:
    """The `--set` flags that give a build's rules again."""
    settings = []
    for key in set_by_flag(snapshot):
        section, _, name = key.partition(".")
        value, source = snapshot.rules[section][name], snapshot.citations[key].partition(": ")[2]
        settings.append(as_setting(key, value, source))
    return settings
