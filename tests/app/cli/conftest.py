import logging

import pytest
from typer.testing import CliRunner

from firmcap.pipeline.app.cli import app


@pytest.fixture
def firmcap(caplog):
    """Runs a command in this process. A FirmcapError is raised, and the log is in `caplog`."""
    caplog.set_level(logging.INFO, "firmcap")
    return lambda *line: CliRunner().invoke(app(), [str(word) for word in line], catch_exceptions=False)
