"""Writing a pack."""

import logging
from collections.abc import Iterator, Sequence
from pathlib import Path

from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.freshness import set_by_flag
from firmcap.pipeline.core.layout import Layout, check_year
from firmcap.pipeline.core.rules.written import as_toml
from firmcap.pipeline.core.store.store import Store
from firmcap.pipeline.results.destinations import check_destination, drafting
from firmcap.pipeline.results.labels import caveats_of, label_lines, label_names
from firmcap.pipeline.results.notices import notices
from firmcap.pipeline.results.outputs.blocks import Block, Grid, Note, Text
from firmcap.pipeline.results.outputs.ledger import Ledger
from firmcap.pipeline.results.outputs.page import write_page
from firmcap.pipeline.results.outputs.registry import CHECK_FIRST
from firmcap.pipeline.results.outputs.workbook import write_sheets
from firmcap.pipeline.results.pack.contents import DESCRIBERS
from firmcap.pipeline.results.pack.names import WITHHELD
from firmcap.pipeline.results.pack.party import Party, open_party

log = logging.getLogger("firmcap")
_REPORT, _WORKBOOK = _FILES = ("report.html", "pack.xlsx")
_PRODUCTS = {"position": "Position", "nqc": "NQC list", "raaim": "RAAIM"}


def pack(
    layout: Layout, year: int, out: Path, coordinator: str | None, lse: str | None, resources: Sequence[str]
) -> list[Path]:
    """Writes the report and the workbook of one party into a folder, and gives their paths."""
    check_year(year)
    given = {"scheduling_coordinator": [coordinator], "lse": [lse], "resource_id": resources}
    named = [(column, names) for column, typed in given.items() if (names := [n for n in typed if n is not None])]
    if len(named) != 1:
        raise FirmcapError("Name one party: a coordinator, an LSE, or some resources.")
    folder = check_destination(layout, out)
    with open_party(Store(layout.store), year, *named[0]) as party:
        doubts = list(_find_doubts(layout, party))
        sections: dict[str, list[Block]] = {CHECK_FIRST: [Note(text) for text in doubts]}
        sheets: list[Grid] = []
        for product, describe in DESCRIBERS.items():
            if product in party.builds:
                own_sections, own_sheets = describe(party, party.builds[product])
                sections |= own_sections
                sheets += own_sheets
        about = list(_describe_builds(party, year))
        sections["About this pack"] = [Text(f"{name}: {text}") for name, text in about]
        rules = [
            {"labels": {**values["labels"], "caveats": list(map(party.mask.screen, caveats_of(values)))}}
            for values in (built.snapshot.rules for built in party.builds.values())
        ]
        title = f"Resource adequacy of {party.title}"
        with drafting(folder) as aside:
            write_page(aside / _REPORT, title, year, sections, rules, [_WORKBOOK])
            about = [*(("Warning", text) for text in doubts), *about]
            write_sheets(aside / _WORKBOOK, f"{title}, {year}", sheets, rules, about)
    for text in label_lines(label_names(*rules), caveats_of(*rules)):
        log.warning("%s", text)
    if strays := sorted(path.name for path in folder.iterdir() if path.name not in _FILES):
        log.warning("Warning: %s also holds %s. That is no part of the pack: do not send it.", out, some(strays))
    return [folder / name for name in _FILES]


def _find_doubts(layout: Layout, party: Party) -> Iterator[str]:
    """What the reader must know. The sender is told more, since a file's name or a check may name others."""
    for product, built in party.builds.items():
        for text in notices(layout, built.year, built):
            log.warning("Warning: %s", text)
            yield f"{_PRODUCTS[product]}: the inputs, the rules or firmcap have changed since this was built."
        entry = Ledger.read(built.store, built.year).entries.get(product)
        if entry and entry.build == built.snapshot.id and entry.failed_checks:
            log.warning("Failed check: %s", "\nFailed check: ".join(entry.failed_checks))
            yield f"{_PRODUCTS[product]}: a check of the whole build failed, on your rows or others'. Ask the sender."
    if len({b.records["nqc_list"][-1].digest for p, b in party.builds.items() if p != "raaim"}) > 1:
        yield "The position was built on another NQC list than the one shown here."


def _describe_builds(party: Party, year: int) -> Iterator[tuple[str, str]]:
    yield "Scope", f"It holds the rows of {party.title} alone. In notes, another's name or ID reads {WITHHELD}."
    for product, built in party.builds.items():
        snapshot = built.snapshot
        changed = [f"{key} = {as_toml(built.rule(key))}" for key in set_by_flag(snapshot) if key != "labels.caveats"]
        origins = [Path(origin).name for origin in snapshot.rule_sets if origin != "--set"]
        rules = party.mask(", then ".join([*origins, *changed]))
        yield _PRODUCTS[product], f"Build {snapshot.id[:12]} for {built.year}, by firmcap {snapshot.version}: {rules}."
    if party.column == "lse":
        yield "RAAIM", "It is left out, since it is settled with each resource's scheduling coordinator."
    else:
        yield "Position", "It is left out, since only an LSE has one."
    for product in ("position" if party.column == "lse" else "raaim", "nqc"):
        if product not in party.builds:
            log.warning("Left out: %s, as no build for %s has a row of %s.", _PRODUCTS[product], year, party.title)
            yield _PRODUCTS[product], f"It is left out, since no build for {year} has a row of {party.title}."
