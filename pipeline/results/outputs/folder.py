"""Swapping finished files into `outputs/<year>/`. While it is under way a marker says so."""

import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store.disk import file_hash, flush

MARKER, MANIFEST = "INCOMPLETE.txt", "manifest.json"
# The one output that users write in.
FORM = "review.xlsx"
_WARNING = """\
firmcap is replacing the files in this folder, or was stopped while it did.
They may come from two different builds. Do not use them while this file is here.
If no build is running, run `firmcap build --year {year}` again.
"""


def keep_edited_form(folder: Path, sha256: str | None) -> list[str]:
    """Copies the form aside if it is no longer as firmcap wrote it, and gives the warning that says so."""
    form, manifest = folder / FORM, folder / MANIFEST
    if not form.is_file():
        return []
    # After a build that was stopped, or without the store, only the manifest knows what was written.
    if (found := file_hash(form)) == sha256 or (manifest.is_file() and found.encode() in manifest.read_bytes()):
        return []
    copy = shutil.copyfile(form, form.with_stem(f"{form.stem}-edited-{found[:8]}"))
    return [f"{form} was edited, and is kept as {copy.name}. It changes the list only from inputs/corrections/."]


def swap(drafts: Path, folder: Path, obsolete: Iterable[str], commit: Callable[[], None]) -> None:
    """Moves every file of `drafts` into `folder`, and removes the `obsolete` ones. Others' files stay.

    `commit` makes their build current. It runs once the folder has proved writable, and before any file moves.
    """
    finished = sorted(drafts.iterdir())
    for draft in finished:
        if (folder / draft.name).is_dir():
            raise FirmcapError(f"{folder / draft.name} is a folder, and firmcap writes a file there. Move it away.")
        flush(draft)
    folder.mkdir(parents=True, exist_ok=True)
    was_whole = not (folder / MARKER).exists()
    try:
        (folder / MARKER).write_text(_WARNING.format(year=folder.name), encoding="utf-8")
        commit()
    except Exception:
        if was_whole:
            (folder / MARKER).unlink(missing_ok=True)
        raise
    for draft in finished:
        # A rename, unless the folder is on another file system.
        shutil.move(draft, folder / draft.name)
    for name in obsolete:
        if (folder / name).is_file():
            (folder / name).unlink()
    (folder / MARKER).unlink()
