"""The sections that end every product's part of the report: its warnings, rules and input files."""

import json
from collections.abc import Iterator
from typing import Any

import polars as pl

from firmcap.pipeline.outputs.blocks import Block, Col, Grid, Note, Text
from firmcap.pipeline.outputs.reported import Reported


def warnings(built: Reported) -> Iterator[Block]:
    yield from (Note(warning) for warning in built.warnings)


def rules_and_inputs(built: Reported) -> Iterator[Block]:
    snapshot = built.snapshot
    yield Text(
        f"Build {snapshot.id[:12]} by firmcap {snapshot.version}. "
        f"Its rules come from {', then '.join(snapshot.rule_sets)}; the later wins."
    )
    for other in built.others.values():
        yield Text(
            f"This part also reads a separate build: {other.snapshot.product} for {other.year}, "
            f"build {other.snapshot.id[:12]}."
        )
    rules = [(key, _shown(built.rule(key)), snapshot.citations.get(key, "default")) for key in _keys(built)]
    yield Grid(
        "Rules that this build used",
        pl.DataFrame(rules, dict.fromkeys(("rule", "value", "source"), pl.String), orient="row"),
        [Col("rule", "Rule"), Col("value", "Value"), Col("source", "Source")],
    )
    files = [(name, sha256[:16]) for name, sha256 in sorted(built.sources.items())]
    yield Grid(
        "Input files",
        pl.DataFrame(files, dict.fromkeys(("file", "sha256"), pl.String), orient="row"),
        [Col("file", "File"), Col("sha256", "SHA-256 begins")],
        folded=True,
    )


def _keys(built: Reported) -> list[str]:
    """The rules that were asked for, with whole sections spelled out."""
    whole = {f"{key}.{name}" for key in built.rules_used for name in built.snapshot.rules.get(key, ())}
    return sorted(
        whole
        | {key for key in built.rules_used if key.partition(".")[0] in built.snapshot.rules}
        - set(built.snapshot.rules)
    )


def _shown(value: Any) -> str:
    return "unset" if value is None else json.dumps(value, ensure_ascii=False).replace('"', "")
