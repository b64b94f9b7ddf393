"""`firmcap check`."""

import logging
from pathlib import Path

from firmcap.pipeline.app.cli.options import ProjectDir, Settings, WorkDir
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.results.printing import aligned

log = logging.getLogger("firmcap")


def check(project: ProjectDir = Path(), work: WorkDir = None, settings: Settings = None) -> None:
    """Read and validate all inputs, and show their coverage. Builds nothing."""
    from firmcap.pipeline.app.check import inspect
    from firmcap.pipeline.core.build import Build
    from firmcap.pipeline.ingest.readers.coverage import MONTH_HEADERS
    from firmcap.pipeline.ingest.readers.problems import quote

    with Build.open(Layout.find(project, work), None, settings or ()) as build:
        found = inspect(build)
    if found.feeds:
        print(aligned(["Feed", "Files", "Rows", "Status"], found.feeds, [False, True, True, False]), end="\n\n")
    if found.absent:
        print(f"No files: {', '.join(found.absent)}.\n")
    if found.ignored:
        lines = [f"  {feed}: {some([*map(quote, headers)], most=40)}" for feed, headers in found.ignored.items()]
        print("Columns that are not read:", *lines, sep="\n", end="\n\n")
    if found.coverage:
        print("Days with data in each month (# all, . none):\n")
        rows = [row for coverage in found.coverage for row in coverage.calendar()]
        print(aligned(["Feed", "Year", *MONTH_HEADERS], rows, [False] + [True] * 13), end="\n\n")
        print("\n".join(line for coverage in found.coverage for line in coverage.gaps()), end="\n\n", flush=True)
    for warning in found.warnings:
        log.warning("Warning: %s", warning)
    if found.problems:
        raise FirmcapError("The inputs have problems.\n\n" + "\n\n".join(found.problems))
    print("No problems found." if found.feeds else "There is nothing to check yet. Put files in inputs/<feed>/.")
