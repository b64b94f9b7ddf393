"""Writing a year's files aside, before anything in `outputs/` changes."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import combinations
from pathlib import Path

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.steps import products, steps
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.core.store.disk import file_hash
from firmcap.pipeline.core.store.records import Snapshot
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.labels import caveats_of
from firmcap.pipeline.results.outputs import page
from firmcap.pipeline.results.outputs.charts import Drawings
from firmcap.pipeline.results.outputs.csv_files import write_csv
from firmcap.pipeline.results.outputs.folder import MANIFEST
from firmcap.pipeline.results.outputs.ledger import Entry, Summary
from firmcap.pipeline.results.outputs.registry import Declared, declared
from firmcap.pipeline.results.outputs.reported import ReportContext

REPORT = "report.html"


def own_names() -> set[str]:
    """The name of every file that some product may write."""
    tables = {f"{name}.csv" for name, step in steps().items() if step.export}
    return tables | {name for product in declared().values() for name in product.files}


def write_product_files(built: ReportContext, drawn: dict[str, str], drafts: Path) -> Entry:
    """Writes one product's files, and its part of the report. `drawn` are the charts that it had before."""
    snapshot, drawings = built.snapshot, Drawings(drawn)
    own = declared().get(snapshot.product, Declared())
    with closing(built), ThreadPoolExecutor(1, "csv") as background:
        exported = background.submit(_write_tables, built.store, snapshot, drafts)
        # Sections come first, so that their charts are drawn while the files are written.
        sections = page.make_sections(built, own, drawings)
        for name, write in own.files.items():
            write(built, drafts / name)
        grids = [grid for summarize in own.summaries if (grid := summarize(built))]
        summaries = [Summary(g.title, [c.label for c in g.columns], g.numeric, g.cells(), g.total) for g in grids]
        part = page.render_part(snapshot.product, products()[snapshot.product].title, built.labels, sections, drawings)
        names = [*own.files, *exported.result()]
        files = {name: file_hash(drafts / name) for name in sorted(names) if (drafts / name).exists()}
        return Entry(snapshot.id, built.asked, built.failed_checks, files, summaries, part)


def _write_tables(store: Store, snapshot: Snapshot, drafts: Path) -> list[str]:
    """Writes a product's tables as CSV, on a connection of their own, and gives the files' names."""
    built, names = StoredBuild(store, snapshot), []
    with built.db:
        for table, records in built.records.items():
            step = steps().get(table)
            if step and step.export and step.product == snapshot.product and not all(r.skipped for r in records):
                names.append(f"{table}.csv")
                write_csv(built, table, drafts / names[-1])
    return names


def write_shared_files(
    store: Store, snapshots: dict[str, Snapshot], entries: dict[str, Entry], drafts: Path
) -> dict[str, str]:
    """Writes the report and the manifest, which cover every product of the year, and gives their hashes."""
    year = next(iter(snapshots.values())).year
    notices = [text for pair in combinations(snapshots.values(), 2) if (text := _disagreement(store, *pair))]
    parts = [entry.part for entry in entries.values()]
    html = page.render_report(year, parts, {product: list(entry.files) for product, entry in entries.items()}, notices)
    (drafts / REPORT).write_text(html, encoding="utf-8")
    described = {
        product: {
            "build": entry.build,
            "firmcap": snapshots[product].version,
            "rule_sets": snapshots[product].rule_sets,
            "labels": list(entry.part.labels),
            "caveats": caveats_of(snapshots[product].rules),
            "sha256": entry.files,
        }
        for product, entry in entries.items()
    }
    manifest = {"year": year, "notices": notices, "products": described, "sha256": {REPORT: file_hash(drafts / REPORT)}}
    (drafts / MANIFEST).write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")
    return {name: file_hash(drafts / name) for name in (REPORT, MANIFEST)}


def _disagreement(store: Store, one: Snapshot, other: Snapshot) -> str | None:
    """Says so if two products were built from different states of the same feeds or rules."""
    first, second = (_answers(store, snapshot) for snapshot in (one, other))
    differing = sorted(question for question in first.keys() & second.keys() if first[question] != second[question])
    names = list(dict.fromkeys(_named(question) for question in differing if ":" in question))
    if not names:
        return None
    return (
        f"The {one.product} and {other.product} outputs come from two builds that differ in {some(names)}. "
        f"Run `firmcap build --year {one.year}` to make them agree."
    )


def _answers(store: Store, snapshot: Snapshot) -> dict[str, object]:
    return {key: answer for entry in snapshot.records.items() for key, answer in store.record(*entry).asked.items()}


def _named(question: str) -> str:
    kind, _, what = question.partition(":")
    return f"the rule {what}" if kind == "rule" else f"the {what} feed"
