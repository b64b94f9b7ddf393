"""The end of a product's build: its tables become current, and `outputs/<year>/` shows them."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from firmcap.pipeline.core import graph
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.steps import products
from firmcap.pipeline.core.store.records import Snapshot, slot
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.methods.plausibility.strays import stray_inputs
from firmcap.pipeline.results.labels import caveats_of
from firmcap.pipeline.results.outputs import charts, folder
from firmcap.pipeline.results.outputs.ledger import Entry, Ledger, Summary, are_intact
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.sanity import doubts


@dataclass(frozen=True)
class Finished:
    """A product's build for one year. `files` are its outputs, and `written` those that had to be made."""

    product: str
    year: int
    build: str
    files: list[Path]
    written: list[Path]
    labels: dict[str, str]
    warnings: list[str]
    summaries: list[Summary]
    caveats: list[str]
    failed_checks: list[str]


def finish_product(build: Build, product: str) -> Finished:
    """Builds what the product lacks, makes it current, and brings the year's outputs into line with it.

    The files are written aside first, so a failure leaves both the store and the outputs as they were.
    """
    snapshot, records = graph.finish(build, product)
    store, year = build.store, snapshot.year
    target = build.layout.outputs(year)
    warnings = list(dict.fromkeys(w for record in sorted(records, key=lambda r: r.slot) for w in record.warnings))
    failed = run_checks(build, product)
    with store.lock(f"outputs/{year}"):
        current = {**store.state().products, snapshot.slot: snapshot.id}
        names = [name for name in products() if slot(name, year) in current]
        ledger = before = Ledger.read(store, year)
        kept = {
            p: e for p, e in before.entries.items() if p in names and e.holds(current[slot(p, year)], current, target)
        }
        if product in kept and kept[product].failed_checks != failed:
            del kept[product]
        whole = kept.keys() == set(names) == before.entries.keys() and are_intact(before.shared, target)
        written: list[str] = []
        if whole and not (target / folder.MARKER).exists():
            store.commit(records, snapshot)
        else:
            found = {name: snapshot if name == product else store.snapshot(name, year) for name in names}
            snapshots = {p: s for p, s in found.items() if s and (p in kept or s.version == snapshot.version)}
            warnings += [
                f"The {name} outputs of {year} are left out, since another release of firmcap built them. "
                f"Run `firmcap build --year {year} --only {name}`."
                for name in names
                if name not in snapshots
            ]
            drafts = Path(tempfile.mkdtemp(dir=store.scratch))
            checks = {p: e.failed_checks for p, e in before.entries.items() if e.build == current.get(slot(p, year))}
            checks[product] = failed
            ledger, own_names = _draft(
                store,
                snapshots,
                kept,
                lambda p: ReportContext(store, snapshots[p], current, checks.get(p)),
                before,
                drafts,
            )
            written = sorted(path.name for path in drafts.iterdir())
            obsolete = (own_names | before.hashes.keys()) - ledger.hashes.keys()
            if folder.FORM in {*written, *obsolete}:
                warnings += folder.keep_edited_form(target, before.hashes.get(folder.FORM))
            folder.swap(drafts, target, obsolete, lambda: store.commit(records, snapshot))
            ledger.write(store, year)
    entry = ledger.entries[product]
    files, new = ([target / name for name in names] for names in ([*entry.files, *ledger.shared], written))
    caveats = caveats_of(snapshot.rules)
    return Finished(
        product, year, snapshot.id, files, new, entry.part.labels, warnings, entry.summaries, caveats, failed
    )


def run_checks(build: Build, product: str) -> list[str]:
    """What the product's failed sanity checks say, and which input files no feed reads."""
    return doubts(build, graph.tables(build, product)) + stray_inputs(build)


def _draft(
    store: Store,
    snapshots: dict[str, Snapshot],
    kept: dict[str, Entry],
    open_build: Callable[[str], ReportContext],
    before: Ledger,
    aside: Path,
) -> tuple[Ledger, set[str]]:
    """Writes the files that are missing or stale. Gives the new ledger, and every name that is ours."""
    if kept.keys() != snapshots.keys():
        charts.warm_up()
    # Jinja and XlsxWriter load only when there is something to write.
    from firmcap.pipeline.results.outputs import drafts

    drawn = {key: svg for entry in before.entries.values() for key, svg in entry.part.charts.items()}
    entries = {name: kept.get(name) or drafts.write_product_files(open_build(name), drawn, aside) for name in snapshots}
    return Ledger(entries, drafts.write_shared_files(store, snapshots, entries, aside)), drafts.own_names()
