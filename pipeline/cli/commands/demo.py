"""`firmcap demo`."""

import logging
import shlex
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.cli.options import WorkDir
from firmcap.pipeline.errors import FirmcapError
from firmcap.pipeline.layout import Layout

log = logging.getLogger("firmcap")


def demo(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="Where to write it. Default: firmcap-demo.")
    ] = None,
    project: Annotated[
        Path,
        typer.Option(envvar="FIRMCAP_PROJECT", metavar="DIR", help="The same as DIR.", show_default=False),
    ] = Path("firmcap-demo"),
    work: WorkDir = None,
) -> None:
    """Write a synthetic project that uses every feed, and build it."""
    from firmcap.pipeline.cli.summary import summarise
    from firmcap.pipeline.demo import DEMO_CALENDAR_YEAR, DEMO_YEAR
    from firmcap.pipeline.engine.registry import products
    from firmcap.pipeline.operations.build import build

    folder = (folder or project).expanduser()
    _write(folder)
    layout = Layout.find(folder, work)
    years = {name: DEMO_YEAR if name in ("nqc", "flex") else DEMO_CALENDAR_YEAR for name in products()}
    summarise(chain.from_iterable(build(layout, [year], [name]) for name, year in years.items()))
    where = shlex.join(["--project", str(folder), *(["--work", str(work)] if work else [])])
    print(f"Every figure is synthetic. Open {layout.outputs(DEMO_YEAR) / 'report.html'}, or try:")
    print(f'  firmcap query "from nqc_list where month = 8 limit 10" {where}')
    print(f"  firmcap ui {where}")


def _write(folder: Path) -> None:
    """Writes the demo into a new or empty folder. An earlier demo is kept as its user left it."""
    import shutil

    from firmcap.pipeline.demo import write_demo
    from firmcap.pipeline.demo.project import README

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
