"""`firmcap ui`: Dagster's web server and its daemon, started and stopped together."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

from firmcap.assets import abandoned, home
from firmcap.assets.schedules import check_times
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout


def serve(layout: Layout, port: int) -> None:
    """Runs both until Ctrl-C or SIGTERM. If one of them ends, so does the other."""
    folder = home.home(layout)
    with Build.open(layout) as build, home.instance(build) as instance:
        abandoned.take_over_ui(instance)
        check_times(build.rule("schedule"))
    os.environ.update(FIRMCAP_PROJECT=str(layout.project), FIRMCAP_WORK=str(layout.work))
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    server = ["dagster-webserver", "--host", "127.0.0.1", "--port", str(port), "--dagster-log-level", "warning"]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as running:
        os.environ["DAGSTER_HOME"] = running.enter_context(home.address(folder))
        for command in (server, ["dagster-daemon", "run", "--log-level", "warning"]):
            # They read .env and import from the folder that they start in, so that is not the user's.
            process = running.enter_context(subprocess.Popen([*command, "-w", "workspace.yaml"], cwd=folder))
            running.callback(process.terminate)
        os.wait()
        raise FirmcapError("Dagster's web server or daemon has stopped. Its last lines above say why.")
