"""`firmcap demo`."""

import shlex
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app.cli.options import WorkDir
from firmcap.pipeline.core.layout import Layout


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
    from firmcap.pipeline.app.build import build
    from firmcap.pipeline.app.cli.summary import summarise
    from firmcap.pipeline.app.demo import DEMO_CALENDAR_YEAR, DEMO_YEAR, place_demo

    folder = (folder or project).expanduser()
    place_demo(folder)
    layout = Layout.find(folder, work)
    # The list comes first among the products, so RAAIM's report can set its charges beside the list's MW.
    years = {DEMO_YEAR: ["nqc", "flex", "position"], DEMO_CALENDAR_YEAR: ["raaim", "outage-stats"]}
    summarise(chain.from_iterable(build(layout, [year], names) for year, names in years.items()))
    where = shlex.join(["--project", str(folder), *(["--work", str(work)] if work else [])])
    print(f"Every figure is synthetic. Open {layout.outputs(DEMO_YEAR) / 'report.html'}, or try:")
    print(f'  firmcap query "from nqc_list where month = 8 limit 10" {where}')
    print(f"  firmcap ui {where}")
