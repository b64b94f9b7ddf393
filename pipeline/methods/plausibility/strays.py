"""Files that no feed reads, and settings that reach no file."""

from contextlib import suppress

from firmcap.pipeline.core import input_files
from firmcap.pipeline.core.errors import FirmcapError, suggestion
from firmcap.pipeline.core.freshness import ProjectState
from firmcap.schemas.feeds import FEEDS


def stray_inputs(project: ProjectState) -> list[str]:
    """A warning for each. It lists folders and opens no data, so every build can ask."""
    layout = project.layout
    warnings = [
        f"inputs/{path.name} is not read: it is not the folder of a feed.{suggestion(path.name.split('.')[0], FEEDS)}"
        for path in sorted(layout.inputs.glob("[!.~]*"))
        if path.name not in FEEDS
        and not path.name.lower().startswith(("readme", "__macosx", "thumbs.db", "desktop.ini"))
    ]
    warnings += [
        f"{path.relative_to(layout.project)} is not read, and inputs/{feed}/ has no files. Move it there."
        for feed in FEEDS
        for path in (layout.project / feed, layout.project / "input" / feed)
        if path.is_dir() and not project.has(feed)
    ]
    # A folder that cannot be listed is refused by whatever reads it.
    with suppress(FirmcapError):
        if entries := [entry for entry in project.rule("inputs.files") if ".zip/" not in entry.path]:
            paths = (path for feed in FEEDS for path in input_files.paths(layout, feed))
            names = [path.relative_to(layout.project).as_posix() for path in paths]
            warnings += [
                f"firmcap.toml: the path {entry.path!r} under [[inputs.files]] matches no file below inputs/."
                for entry in entries
                if not any(map(entry.covers, names))
            ]
    return warnings
