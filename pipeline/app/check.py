"""Everything that can be said of a project's inputs without building a product."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.database import Sql
from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.pipeline.core.store.records import Record
from firmcap.pipeline.ingest.readers.coverage import Coverage, of_feed
from firmcap.pipeline.methods.fleet.matching import mismatches
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape


@dataclass
class Inspection:
    """`feeds` has a row for each feed with files: its name, files, rows and status. `ignored` is by feed."""

    feeds: list[list[str]] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)
    coverage: list[Coverage] = field(default_factory=list)
    ignored: dict[str, list[str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def inspect(build: Build) -> Inspection:
    """Reads every feed, whatever is wrong with the others."""
    found = Inspection()
    records: dict[str, Record] = {}
    sql = Sql(build.db, lambda name: build.store.rows([records[name]]) if name in records else None)
    names: list[str] = []
    for feed in FEEDS:
        files, rows, status = [], "", "refused"
        try:
            files = build.files(feed)
            if not files:
                found.absent.append(feed)
                continue
            names += [file.name for file in files]
            for table in (feed, "covered_days") if feed == "outages" else (feed,):
                records[table] = build.get(table)
                found.warnings += records[table].warnings
            rows, status = f"{records[feed].rows:,}", "read, with warnings" if records[feed].warnings else "read"
            if ignored := _ignored(build, records[feed]):
                found.ignored[feed] = ignored
            found.coverage += of_feed(sql, feed)
        except FirmcapError as error:
            found.problems.append(str(error))
        found.feeds.append([feed, f"{len(files):,}", rows, status])
    if "resources" in records and records["resources"].rows:
        records["resource_periods"] = build.get("resource_periods")
        found.warnings += records["resource_periods"].warnings
        _match(sql, list(records), build.rule("inputs.max_pmax_ratio"), found)
    if {"resources", "meter"} <= records.keys():
        found.warnings += _far_above_pmax(sql, build.rule("qc.max_output_ratio"))
    found.warnings += _strays(build, names)
    return found


def _ignored(build: Build, record: Record) -> list[str]:
    """The headers that a feed's files have and that are not read."""
    memos = filter(None, map(build.store.memo, record.memos))
    return sorted({header for memo in memos for header in memo["facts"]["ignored"]})


def _match(sql: Sql, feeds: list[str], most: float, found: Inspection) -> None:
    for row in found.feeds:
        feed = row[0]
        if feed in feeds and feed != "resources" and "resource_id" in shape(FEEDS[feed]).dtypes:
            wrong = mismatches(sql, feed, most)
            found.warnings += wrong.warnings
            found.problems += wrong.problems
            row[-1] = "refused" if wrong.problems else "read, with warnings" if wrong.warnings else row[-1]


def _far_above_pmax(sql: Sql, ratio: float) -> Iterator[str]:
    """A build refuses these where it counts the resource from its meter."""
    if found := sql.select("readers/far_above_pmax", ratio=ratio).fetchall():
        told = [f"{resource} ({mw:,.0f} MW against {pmax:g})" for resource, mw, pmax in found]
        yield (
            f"meter: output is far above Pmax for {some(told)}. The likely cause is kWh sent as MWh: give the file "
            "its unit under [[inputs.files]]. A build that counts these resources from their meters will refuse them."
        )


def _strays(build: Build, names: list[str]) -> Iterator[str]:
    """Files that no feed reads, and settings that reach no file."""
    for path in sorted(build.layout.inputs.glob("[!.~]*")):
        if path.name not in FEEDS and not path.name.lower().startswith("readme"):
            yield f"inputs/{path.name} is not read: it is not the folder of a feed.{suggestion(path.stem, FEEDS)}"
    for entry in build.rule("inputs.files"):
        if ".zip/" not in entry.path and not any(map(entry.covers, names)):
            yield f"firmcap.toml: the path {entry.path!r} under [[inputs.files]] matches no file below inputs/."
