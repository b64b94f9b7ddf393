"""`firmcap publish`."""

import logging
from pathlib import Path

from firmcap.pipeline.app.cli.options import ProjectDir, WorkDir, Year
from firmcap.pipeline.core.layout import Layout

log = logging.getLogger("firmcap")


def publish(year: Year, project: ProjectDir = Path(), work: WorkDir = None) -> None:
    """Freeze a year's NQC list, with its rules and inputs, as a numbered version, and say what to check."""
    from firmcap.pipeline.core.freshness import set_by_flag
    from firmcap.pipeline.core.store import published
    from firmcap.pipeline.core.store.store import Store
    from firmcap.pipeline.results.versions import publish

    layout = Layout.find(project, work)
    version, is_new = publish.publish(layout, year)
    if flagged := set_by_flag(version.snapshot):
        log.warning("Warning: the list was built with --set for %s.", ", ".join(flagged))
    for text in version.failed_checks:
        log.warning("Warning: %s is published with a failed check. %s", version.name, text)
    folder = published.version_folder(Store(layout.store), year, version.number)
    # A version of an earlier release has none.
    if (review := folder / "review.txt").is_file():
        print(review.read_text(encoding="utf-8"))
    print(f"Published {version.name}" if is_new else f"This list is already published as {version.name}")
    print(f"  folder       {folder}")
    print(f"  inputs       {len(version.inputs):,} files")
    print(f"  fingerprint  {version.fingerprint}")
