"""The sections that open and end every product's part of the report: what to check, and its rules and inputs."""

from collections.abc import Iterator

import polars as pl

from firmcap.pipeline.core.freshness import set_by_flag
from firmcap.pipeline.core.rules.written import as_toml
from firmcap.pipeline.results.labels import caveats_of
from firmcap.pipeline.results.outputs.blocks import Block, Bullets, Grid, Note, Text
from firmcap.pipeline.results.outputs.caveats import find_caveats
from firmcap.pipeline.results.outputs.reported import ReportContext


def doubts(built: ReportContext) -> Iterator[Block]:
    """The failed checks, the rules that a flag set, the caveats and the warnings."""
    if built.failed_checks is None:
        remedy = f"firmcap build --year {built.year} --only {built.snapshot.product}"
        yield Note(f"The sanity checks were not run for this page. `{remedy}` runs them.")
    kinds = {
        "Failed checks": built.failed_checks,
        "Rules set for this build alone, and not in firmcap.toml": [
            f"{key} = {as_toml(built.rule(key))}" for key in set_by_flag(built.snapshot)
        ],
        "Caveats": [*caveats_of(built.snapshot.rules), *find_caveats(built)],
        "Warnings": _believability_first(built),
    }
    yield from (Bullets(title, texts) for title, texts in kinds.items() if texts)


def _believability_first(built: ReportContext) -> list[str]:
    tables = [records for table, records in built.records.items() if table.endswith("_warnings")]
    first = {text for records in tables for record in records for text in record.warnings}
    return sorted(built.warnings, key=lambda text: text not in first)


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
