"""Which of the outages feed's files count, and what days they cover."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.input_files import InputFile
from firmcap.pipeline.ingest.readers.parsed_file import ParsedFile
from firmcap.pipeline.ingest.readers.problems import Problems


def select_reports(context: StepContext, parsed_files: dict[InputFile, ParsedFile], problems: Problems) -> None:
    """Drops copies of a file and all but the last report of a day, and records the days that are covered."""
    last_copy = {file.sha256: file for file in parsed_files}
    last_report = {
        day: source
        for parsed in parsed_files.values()
        for source, day in parsed.reports.items()
        if source in parsed.rows
    }
    for file, parsed in parsed_files.items():
        twin = last_copy[file.sha256]
        if twin != file and parsed.rows and not parsed.reports and parsed.days == parsed_files[twin].days:
            problems.warn(file.name, "a copy of another file, counted once.", twin.name)
            parsed.rows, parsed.undated = {}, {}
        for source, day in parsed.reports.items():
            if last_report.get(day) != source and parsed.rows.pop(source, 0):
                text = "replaced by a report of the same trade date whose path sorts later."
                problems.warn(source, text, f"{last_report.get(day, day)}")
    context.facts["report_days"] = sorted(
        {day for parsed in parsed_files.values() for day in (*parsed.days, *parsed.reports.values())}
    )
    context.facts["undated_files"] = [
        {"file": source, "first_day": first, "last_day": last, "last_end": parsed.ends[source]}
        for parsed in parsed_files.values()
        for source, (first, last) in parsed.undated.items()
    ]


def overlapping_sources(parsed_files: list[ParsedFile]) -> list[str]:
    """The sources whose days overlap another's, so that both may give the same segment of an outage."""
    spans = [(True, first, last, source) for parsed in parsed_files for source, (first, last) in parsed.undated.items()]
    spans += [
        (False, parsed.reports.get(source, parsed.days[0]), parsed.reports.get(source, parsed.days[-1]), source)
        for parsed in parsed_files
        if parsed.days
        for source in parsed.rows
    ]
    found: set[str] = set()
    reach: dict[bool, tuple[str, str]] = {}
    for undated, first, last, source in sorted(spans):
        until, other = reach.get(undated, ("", ""))
        found |= {source, other} if first <= until else set()
        reach[undated] = max((until, other), (last, source))
    return sorted(found)
