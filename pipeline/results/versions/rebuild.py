"""Building a published list again, by this release, from its frozen inputs and rules alone."""

from pathlib import Path
from typing import Any

import polars as pl

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.context import CORRECTIONS
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.rules.layers import DEFAULT, Layer, before_their_time, built_in, rule_set
from firmcap.pipeline.core.rules.resolve import Rules, model, resolve
from firmcap.pipeline.core.store.built import StoredBuild, StoredTables
from firmcap.pipeline.core.store.published import LIST, Version
from firmcap.pipeline.core.store.records import Snapshot


class _Frozen(Build):
    """A build may ask whether a feed has files and never read them. Then the answer alone is frozen."""

    answers: dict[str, Any]

    def has(self, feed: str) -> bool:
        return bool(self.answers.get(f"has:{feed}")) or super().has(feed)


def rebuild(
    version: Version, built: StoredBuild, folder: Path, engine: dict[str, Any]
) -> tuple[pl.DataFrame, list[str]]:
    """The list, made in the empty `folder` with no stored result at hand, and the corrections that touched it."""
    layout = Layout(folder, folder)
    for name, place in version.inputs.items():
        link = folder / name
        if not link.resolve().is_relative_to(layout.inputs):
            raise FirmcapError(f"Its input {name!r} lies outside inputs/, so firmcap did not publish it.")
        link.parent.mkdir(parents=True, exist_ok=True)
        link.symlink_to(built.store.root / place)
    with _Frozen(layout, built.year, _rules(built.snapshot, engine)) as build:
        build.answers = {q: a for records in built.records.values() for r in records for q, a in r.asked.items()}
        records = build.make(LIST)
        corrections = dict.fromkeys(text for record in build.records for text in record.facts.get(CORRECTIONS, ()))
        known = {text for years in built.records.values() for r in years for text in r.facts.get(CORRECTIONS, ())}
        listed = StoredTables(build.store, {record.slot: record.id for record in records}).table(LIST)
        return listed, [text for text in corrections if text not in known]


def _rules(snapshot: Snapshot, engine: dict[str, Any]) -> Rules:
    """The frozen values. A rule that is newer than the version takes the value under which its release counted."""
    base = next((name for name in reversed(snapshot.rule_sets) if name in built_in()), DEFAULT)
    frozen = {}
    for section, field in model().model_fields.items():
        if section in snapshot.rules:
            values, known = snapshot.rules[section], getattr(field.annotation, "model_fields", {})
            is_fixed = isinstance(values, dict) and known and "root" not in known
            frozen[section] = {name: values[name] for name in known if name in values} if is_fixed else values
    layers = [*rule_set(base, Path()), *before_their_time(), Layer("the published rules", {**frozen, "engine": engine})]
    return resolve(layers, snapshot.year)
