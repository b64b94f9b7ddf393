"""Everything that can be said of a project's inputs without building a product."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.database import Sql
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store.records import Record
from firmcap.pipeline.ingest.readers.coverage import Coverage, of_feed
from firmcap.pipeline.methods.fleet.matching import mismatches
from firmcap.pipeline.methods.plausibility.steps import CHECKS
from firmcap.pipeline.methods.plausibility.strays import stray_inputs
from firmcap.pipeline.methods.position.forecasts import find_forecast_problems
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape

# The tables whose warnings are about one feed.
_MADE_OF = {"resources": "resource_periods", "outages": "covered_days"}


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
    """Reads every feed, whatever is wrong with the others. The warnings are those that a build keeps."""
    found = Inspection()
    records: dict[str, Record] = {}
    sql = Sql(build.db, lambda name: build.store.rows([records[name]]) if name in records else None)
    problems: dict[str, list[str]] = {}
    files: dict[str, int] = {}

    @contextmanager
    def noting_problems(feed: str) -> Iterator[None]:
        try:
            yield
        except FirmcapError as error:
            if not any(str(error) in known for known in problems.values()):
                problems.setdefault(feed, []).append(str(error))

    for feed in FEEDS:
        with noting_problems(feed):
            files[feed] = len(build.files(feed))
            if files[feed]:
                records[feed] = build.get(feed)
                if feed == "outages":
                    records["covered_days"] = build.get("covered_days")
                if ignored := _ignored(build, records[feed]):
                    found.ignored[feed] = ignored
                found.coverage += of_feed(sql, feed)
                if feed == "lse_forecast" and (short := find_forecast_problems(sql)):
                    raise FirmcapError("\n".join(short))
    # Without such rows there may be no fleet, which is no problem until a product needs one.
    has_rows = any(records[feed].rows for feed in ("resources", "corrections") if feed in records)
    with noting_problems("resources") if has_rows else suppress(FirmcapError):
        records["resource_periods"] = build.get("resource_periods")
    for feed in FEEDS:
        if files.get(feed) == 0:
            found.absent.append(feed)
            continue
        warnings = []
        if feed in records and "resource_periods" in records:
            with noting_problems(feed):
                warnings += _against_fleet(build, sql, feed)
        if feed in CHECKS:
            # It fails only for want of another table, whose problem is listed already.
            with suppress(FirmcapError):
                warnings += build.get(f"{feed}_warnings").warnings
        own = [records[table] for table in (feed, _MADE_OF.get(feed)) if table in records]
        warnings = [text for record in own for text in record.warnings] + warnings
        found.warnings += [text for text in dict.fromkeys(warnings) if text not in problems.get(feed, ())]
        status = "refused" if feed in problems else "read, with warnings" if warnings else "read"
        found.feeds.append([feed, f"{files.get(feed, 0):,}", f"{own[0].rows:,}" if feed in records else "", status])
    if not files.get("resources") and "resource_periods" in records:
        found.warnings += records["resource_periods"].warnings
    found.warnings += stray_inputs(build)
    found.problems = [text for texts in problems.values() for text in texts]
    return found


def _ignored(build: Build, record: Record) -> list[str]:
    """The headers that a feed's files have and that are not read."""
    memos = filter(None, map(build.store.memo, record.memos))
    return sorted({header for memo in memos for header in memo["facts"]["ignored"]})


def _against_fleet(build: Build, sql: Sql, feed: str) -> list[str]:
    """The warnings about a feed's IDs and MW. Raises what a build would refuse."""
    if feed == "outages":
        return build.get("outage_segments").warnings
    if feed in ("resources", "corrections") or "resource_id" not in shape(FEEDS[feed]).dtypes:
        return []
    wrong = mismatches(sql, feed, build.rule("inputs.max_pmax_ratio"))
    if wrong.problems:
        raise FirmcapError("\n".join(wrong.problems))
    return wrong.warnings
