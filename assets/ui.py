"""`firmcap ui`: Dagster's web server and its daemon, started and stopped together."""

import json
import os
import signal
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

from firmcap.assets import abandoned, home
from firmcap.assets.schedules import check_times
from firmcap.assets.settings import AT_START, Automation
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout

_COMMON = ["-w", "workspace.yaml", "--code-server-log-level", "warning"]


def serve(layout: Layout, port: int) -> None:
    """Runs both until Ctrl-C or SIGTERM. If one of them ends, so does the other."""
    folder = home.home(layout)
    with Build.open(layout) as build, home.instance(build) as instance:
        lock = abandoned.take_over_ui(instance)
        check_times(build.rule("schedule"))
        os.environ[AT_START] = json.dumps({name: build.rules.as_json(name) for name in Automation.model_fields})
    os.environ.update(FIRMCAP_PROJECT=str(layout.project), FIRMCAP_WORK=str(layout.work))
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    server = ["dagster-webserver", "--host", "127.0.0.1", "--port", str(port), "--dagster-log-level", "warning"]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as running, ExitStack() as stopping:
        os.environ["DAGSTER_HOME"] = running.enter_context(home.address(folder))
        for command in (server, ["dagster-daemon", "run", "--log-level", "warning"]):
            # They read .env and import from the folder that they start in, so that is not the user's.
            process = subprocess.Popen([*command, *_COMMON], cwd=folder, pass_fds=[lock])
            running.callback(process.wait)
            stopping.callback(process.terminate)
        os.wait()
        raise FirmcapError("Dagster's web server or daemon has stopped. Its last lines above say why.")
