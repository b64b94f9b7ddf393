"""Reading a whole feed: parse each file that is not cached, then merge them all."""

from collections.abc import Sequence

from firmcap.pipeline.core.context import CacheEntry, StepContext
from firmcap.pipeline.core.database import identifier
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.core.steps import Parts
from firmcap.pipeline.core.store.records import Part
from firmcap.pipeline.ingest.readers import intervals
from firmcap.pipeline.ingest.readers.file_reader import HEADER_ONLY
from firmcap.pipeline.ingest.readers.merge import corrections, doubts, outage_files, overlaps, parents
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile, sql_in
from firmcap.pipeline.ingest.readers.parsing import parse_files
from firmcap.pipeline.ingest.readers.problems import Problems
from firmcap.pipeline.ingest.readers.rules import FileSettings
from firmcap.schemas.table import Shape, Table, shape


def read_feed(context: StepContext, model: type[Table]) -> Parts:
    """Reads the files of one feed into its table. All their problems are raised as one error."""
    feed, problems = shape(model), Problems()
    files = _parse_or_load(context, model)
    parsed_files = list(files.values())
    if not _is_declared_empty(feed, parsed_files):
        problems.warnings = {name: list(texts) for parsed in parsed_files for name, texts in parsed.warnings.items()}
    if feed.name == "outages":
        outage_files.select_reports(context, files, problems)
    groups = parents.drop_needless_parents(context, _group_into_parts(feed, parsed_files, problems), problems)
    parts = overlaps.resolve_overlaps(context, feed, groups, problems)
    if parts.rows:
        context.alias("feed", overlaps.rows_of(context, parts.parts))
        _check_whole_feed(context, feed, parsed_files, problems)
    if problems.count:
        raise FirmcapError(problems.message(feed.name))
    for text in dict.fromkeys(text for parsed in parsed_files if parsed.rows for text in parsed.corrected):
        context.corrected(text)
    if last_cells := [cell for parsed in parsed_files for cell in parsed.last_cells]:
        context.facts["last_cells"] = last_cells
    for warning in problems.format_warnings():
        context.warn(warning)
    return parts


def _check_whole_feed(context: StepContext, feed: Shape, parsed_files: list[ParsedFile], problems: Problems) -> None:
    doubts.warn_of_twin_ids(context, feed, parsed_files)
    doubts.warn_of_missing_offsets(feed, parsed_files, problems)
    doubts.warn_of_assumed_date_order(parsed_files, problems)
    if feed.name == "local_requirements":
        doubts.warn_of_leaping_requirements(context, problems)
    if feed.name == "showings" and sum(len(parsed.rows) for parsed in parsed_files) > 1:
        doubts.warn_of_doubled_showings(context, parsed_files, problems)
        doubts.warn_of_revised_showings(context, problems)
    if feed.name == "outages":
        doubts.warn_of_moved_outages(context, parsed_files, problems)
    if feed.name == "outages" and (sources := outage_files.overlapping_sources(parsed_files)):
        doubts.warn_of_doubled_outages(context, sources, problems)
    if feed.name == "corrections":
        corrections.check_corrections(context, problems)


def _parse_or_load(context: StepContext, model: type[Table]) -> dict[InputFile, ParsedFile]:
    """Each file of the feed, from the cache if its bytes and settings have been seen before."""
    name, problems = shape(model).name, Problems()
    listed = context.files(name)
    entries = context.rule("inputs.files") if listed else []
    keys = {file: _cache_key(file, entries) for file in listed}
    fresh = parse_files(context, model, [file for file, key in keys.items() if not context.is_cached(key)], problems)

    def cache(file: InputFile) -> ParsedFile:
        def entry() -> CacheEntry:
            return CacheEntry(list(filter(None, [fresh[file].object])), vars(fresh[file]))

        return ParsedFile(**context.cached(keys[file], entry).facts)

    # Cache the good files, so that a retry parses only the bad ones.
    files = {file: cache(file) for file in (fresh if problems.count else keys)}
    context.cache_entries.sort()
    if problems.count:
        raise FirmcapError(problems.message(name))
    return files


def _cache_key(file: InputFile, entries: Sequence[FileSettings]) -> list[object]:
    # A zip may have any name, and any entry of the settings may be about one of its members.
    may_be_zip = not file.name.lower().removesuffix(".gz").endswith((".csv", ".tsv", ".txt", ".xlsx", ".parquet"))
    return [file.name, file.sha256, [entry.model_dump() for entry in entries if may_be_zip or entry.covers(file.name)]]


def _is_declared_empty(feed: Shape, parsed_files: list[ParsedFile]) -> bool:
    """Whether the user says that there is nothing to record, by giving only headers without rows."""
    is_events = feed.name in ("outages", "dispatches", "transmission_cuts", "dynamic_limits")
    return is_events and all([*p.warnings.values()] == [[HEADER_ONLY]] and not p.rows for p in parsed_files)


def _group_into_parts(feed: Shape, parsed_files: list[ParsedFile], problems: Problems) -> dict[Part, list[ParsedFile]]:
    """Groups the files by stored object. A part leaves out the rows of files since changed or removed."""
    lengths = intervals.infer_lengths(parsed_files, problems) if "interval_minutes" in feed.dtypes else {}
    groups: dict[str, list[ParsedFile]] = {}
    for parsed in parsed_files:
        if parsed.object and parsed.rows:
            # Two copies of a file that is stored unchanged share one object, but not their source_file.
            groups.setdefault(parsed.object + parsed.select.get("source_file", ""), []).append(parsed)
    parts = {}
    for group in groups.values():
        first, counts = group[0], {source: rows for parsed in group for source, rows in parsed.rows.items()}
        select = dict(first.select)
        if inferred := {source: lengths[source] for source in counts if source in lengths}:
            select["interval_minutes"] = intervals.length_sql(inferred, first.select)
        columns = ", ".join(f"{select.get(name, identifier(name))} as {identifier(name)}" for name in feed.dtypes)
        where = sql_in("source_file", list(counts)) if sum(counts.values()) < first.stored else first.where
        parts[Part(str(first.object), columns if select else None, where)] = group
    return parts
