"""`firmcap ui`."""

import logging
import socket
from pathlib import Path
from typing import Annotated

import typer

from firmcap.pipeline.app import launch
from firmcap.pipeline.app.cli.options import ProjectDir, WorkDir
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout


def ui(
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port on 127.0.0.1.")] = 3000,
    project: ProjectDir = Path(),
    work: WorkDir = None,
) -> None:
    """Serve the Dagster UI, and run its schedules, sensors and backfills."""
    layout = Layout.find(project, work)
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except OSError:
        raise FirmcapError(f"Port {port} is taken or not allowed. Choose another with --port.") from None
    logging.getLogger("firmcap").info("Starting the UI at http://127.0.0.1:%d. Ctrl-C stops it.", port)
    launch.serve(layout, port)
