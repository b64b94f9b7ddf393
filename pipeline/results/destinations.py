"""Writing at a place that the user names: never among the project's own files, and whole or not at all."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import FIRST_YEAR, LAST_YEAR, Layout
from firmcap.pipeline.core.store.disk import move_into_place


def check_destination(layout: Layout, path: Path) -> Path:
    """The path without links. One that a build reads or writes is refused."""
    target = path.expanduser().resolve()
    for own in (layout, Layout(layout.project, layout.project)):
        kept = [own.settings, own.inputs, own.store, own.catalog, *map(own.outputs, range(FIRST_YEAR, LAST_YEAR + 1))]
        for place in kept:
            if target.is_relative_to(place.resolve()):
                name = place.relative_to(own.work if place.is_relative_to(own.work) else own.project)
                raise FirmcapError(f"{path} would write into the project's own {name}. Name another place.")
    return target


@contextmanager
def drafting(folder: Path) -> Iterator[Path]:
    """Gives an empty folder, whose files move into `folder` if the block ends well."""
    if folder.exists() and not folder.is_dir():
        raise FirmcapError(f"{folder} is a file. Name a folder.")
    folder.mkdir(parents=True, exist_ok=True)
    # DuckDB cannot make a database whose path holds a question mark.
    with tempfile.TemporaryDirectory(prefix=".firmcap-", dir=None if "?" in str(folder) else folder) as aside:
        yield Path(aside)
        drafts = {draft: folder / draft.name for draft in sorted(Path(aside).iterdir())}
        if taken := [target for target in drafts.values() if target.is_dir()]:
            raise FirmcapError(f"{taken[0]} is a folder, and firmcap writes a file there. Move it away.")
        for draft, target in drafts.items():
            move_into_place(draft, target)
