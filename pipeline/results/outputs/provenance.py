"""The sections that end every product's part of the report: its warnings, rules and input files."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.rules.written import as_toml
from firmcap.pipeline.results.outputs.blocks import Block, Grid, Note, Text
from firmcap.pipeline.results.outputs.reported import ReportContext


def warnings(built: ReportContext) -> Iterator[Block]:
    yield from (Note(warning) for warning in built.warnings)


def rules_and_inputs(built: ReportContext) -> Iterator[Block]:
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
    rules = [(key, as_toml(built.rule(key)), snapshot.citations.get(key, "default")) for key in _keys(built)]
    table = pl.DataFrame(rules, dict.fromkeys(("Rule", "Value", "Source"), pl.String), orient="row")
    yield Grid("Rules that this build used", table)
    files = [(name, sha256[:16]) for name, sha256 in sorted(built.sources.items())]
    table = pl.DataFrame(files, dict.fromkeys(("File", "SHA-256 begins"), pl.String), orient="row")
    yield Grid("Input files", table, folded=True)


def _keys(built: ReportContext) -> list[str]:
    """The rules that were asked for, singly or as a whole section."""
    used = set(built.rules_used)
    keys = (f"{section}.{name}" for section, values in built.snapshot.rules.items() for name in values)
    return sorted(key for key in keys if key in used or key.partition(".")[0] in used)
