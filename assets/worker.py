"""A Celery worker for the project in FIRMCAP_PROJECT: `python -m firmcap.assets.worker [NAME]`."""

import sys

from firmcap.assets import scale
from firmcap.assets.scope import Scope
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.rules.resolve import project_rules


def work(name: str = "worker") -> None:
    layout = Scope().layout()
    settings = project_rules(layout)["scale"]
    celery = scale.celery_settings(layout, settings)
    if not celery:
        raise FirmcapError("A worker needs scale.redis and scale.postgres. Set them in firmcap.toml.")
    scale.storage(settings)
    from dagster_celery.make_app import make_app
    from dagster_celery.tasks import create_task

    app = make_app(celery)  # type: ignore[no-untyped-call]
    create_task(app)  # type: ignore[no-untyped-call]
    # One step at a time, in this process: DuckDB and Polars use all the cores, and must not be forked.
    app.worker_main(["worker", "--pool=solo", f"--hostname={name}@%h", "--without-mingle", "--without-gossip"])


if __name__ == "__main__":
    try:
        work(*sys.argv[1:2])
    except FirmcapError as error:
        sys.exit(f"Error: {error}")
