"""Putting the demo into a folder that a user names."""

import logging
import shutil
from pathlib import Path

from firmcap.pipeline.app.demo import write_demo
from firmcap.pipeline.app.demo.project import README
from firmcap.pipeline.core.errors import FirmcapError

log = logging.getLogger("firmcap")


def place_demo(folder: Path) -> None:
    """Writes the demo into a new or empty folder. An earlier demo is kept as its user left it."""

    readme, draft = folder / "README.md", folder / ".demo-draft"
    if readme.is_file() and readme.read_bytes().startswith(README.splitlines()[0].encode()):
        log.info("%s holds the demo already, and its files are kept", folder)
        return
    if folder.exists() and (not folder.is_dir() or set(folder.iterdir()) - {draft}):
        raise FirmcapError(f"{folder} is not an empty folder, and the demo overwrites nothing. Name a new one.")
    log.info("Writing a synthetic project to %s", folder)
    # Written aside, so that a demo cut short is never taken for a whole one.
    shutil.rmtree(draft, ignore_errors=True)
    write_demo(draft)
    for name in ("inputs", "firmcap.toml", readme.name):
        (draft / name).rename(folder / name)
    draft.rmdir()
