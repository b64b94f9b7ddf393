"""`firmcap ui`: Dagster's code server, web server and daemon, started and stopped together."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from firmcap.assets import abandoned, home
from firmcap.assets.schedules import check_times
from firmcap.assets.scope import LOCATION
from firmcap.assets.settings import AT_START, Automation
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout


def serve(layout: Layout, port: int) -> None:
    """Runs them until Ctrl-C or SIGTERM. If one ends, so do the others."""
    folder = home.home(layout)
    with Build.open(layout) as build, home.instance(build) as instance:
        lock = abandoned.take_over_ui(instance)
        check_times(build.rule("schedule"))
        os.environ[AT_START] = json.dumps({name: build.rules.as_json(name) for name in Automation.model_fields})
    os.environ.update(FIRMCAP_PROJECT=str(layout.project), FIRMCAP_WORK=str(layout.work))
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as running:
        os.environ["DAGSTER_HOME"] = running.enter_context(home.address(folder))
        socket = Path(running.enter_context(TemporaryDirectory()), "code")
        workspace = socket.with_name("workspace.yaml")
        workspace.write_text(
            json.dumps({"load_from": [{"grpc_server": {"socket": str(socket), "location_name": LOCATION}}]})
        )

        def start(*command: str | Path) -> subprocess.Popen[bytes]:
            # They read .env and import from the folder that they start in, so that is not the user's.
            process = subprocess.Popen(command, cwd=folder, pass_fds=[lock])
            running.callback(process.wait)
            running.callback(process.terminate)
            return process

        # Without a code server to share, the daemon would start one of its own every minute.
        code = start("dagster", "code-server", "start", "-m", home.MODULE, "--socket", socket, "--log-level", "warning")
        while code.poll() is None and not socket.exists():
            time.sleep(0.1)
        if code.returncode is None:
            listen = "--host", "127.0.0.1", "--port", str(port)
            start("dagster-webserver", "-w", workspace, *listen, "--dagster-log-level", "warning")
            start("dagster-daemon", "run", "-w", workspace, "--log-level", "warning")
            os.wait()
        raise FirmcapError("One of Dagster's servers has stopped. Its last lines above say why.")
