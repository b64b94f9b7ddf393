import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings

from firmcap.pipeline.app.cli.tuning import tune_process

# As the command does, and before the libraries are imported.
tune_process()

from tests.kit import Study  # noqa: E402

# An example is often a whole build, so shrinking a failure would take many minutes.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# The folders whose files share a built project, and so go to one worker together.
SHARING = ("assets", "audit", "outputs", "pack")


def pytest_configure(config):
    """Gives each worker of the quick suite a core. On small tables, more threads only get in each other's way."""
    worker = os.environ.get("PYTEST_XDIST_WORKER")
    if worker and config.option.markexpr == "not slow" and hasattr(os, "sched_setaffinity"):
        cores = sorted(os.sched_getaffinity(0))
        os.sched_setaffinity(0, {cores[int(worker.removeprefix("gw")) % len(cores)]})


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Sends a file's quick tests to one worker, since each worker would otherwise build their shared fixtures."""
    for item in items:
        if not (item.get_closest_marker("slow") or item.get_closest_marker("xdist_group")):
            folder = item.path.parent.name
            item.add_marker(pytest.mark.xdist_group(folder if folder in SHARING else f"{folder}-{item.path.stem}"))


@pytest.fixture(scope="session")
def shared():
    """The folder of real data and published tables, which lies beside the checkout."""
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("needs the real data in ../shared, which is not part of the repository")
    return folder


@pytest.fixture
def study(tmp_path):
    """An empty project under the default rules."""
    return Study(tmp_path / "study")


@pytest.fixture(autouse=True)
def no_project_from_the_shell(monkeypatch):
    for name in ("FIRMCAP_PROJECT", "FIRMCAP_WORK"):
        monkeypatch.delenv(name, raising=False)
