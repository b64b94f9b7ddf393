"""Scale-out: steps on Celery workers, and the run history in Postgres. Both come with the `scale` extra."""

import warnings
from importlib.util import find_spec
from typing import Any

import dagster as dg

from firmcap.pipeline.app.automation.rules import Scale
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.disk import json_hash


def storage(settings: Scale) -> dict[str, Any]:
    """Dagster's `storage` setting, once the servers are seen to answer."""
    _need_extra()
    import psycopg2
    import redis

    try:
        psycopg2.connect(settings.postgres, connect_timeout=10).close()
        if settings.redis:
            with redis.Redis.from_url(settings.redis, socket_connect_timeout=10) as client:
                client.ping()
    except (psycopg2.Error, redis.RedisError) as error:
        name = "postgres" if isinstance(error, psycopg2.Error) else "redis"
        raise FirmcapError(
            f"The server in scale.{name} does not answer: {str(error).splitlines()[0].rstrip('.')}. "
            "Start it, or remove [scale] from firmcap.toml."
        ) from None
    return {"postgres": {"postgres_url": f"postgresql+psycopg2://{str(settings.postgres).partition('://')[2]}"}}


def celery_settings(layout: Layout, settings: Scale) -> dict[str, Any] | None:
    """What the executor and the workers must agree on, or None if steps run in process."""
    if not settings.redis:
        return None
    transport = {
        # Projects may share a Redis: a worker sees the steps of its own project only.
        "global_keyprefix": f"firmcap-{json_hash([str(layout.project), str(layout.work)])[:12]}:",
        "visibility_timeout": settings.redeliver_seconds,
        # An idle worker looks for overdue steps every 10 seconds, and not every 100.
        "unacked_restore_throttle": 1,
    }
    # A step is acknowledged when it ends, so that another worker takes over from one that dies.
    source = {"broker_transport_options": transport, "task_acks_late": True, "worker_prefetch_multiplier": 1}
    return {"broker": settings.redis, "backend": settings.redis, "config_source": source}


def executor(celery: dict[str, Any]) -> dg.ExecutorDefinition:
    _need_extra()
    from dagster_celery import celery_executor

    # dagster-celery declares its task anew for each step, and Celery warns of that.
    warnings.filterwarnings("ignore", "Task name 'execute_plan' is already registered")
    configured: dg.ExecutorDefinition = celery_executor.configured(celery)
    return configured


def _need_extra() -> None:
    if not (find_spec("dagster_celery") and find_spec("dagster_postgres")):
        raise FirmcapError("[scale] needs firmcap's scale extra. Install it with pip install '.[scale]'.")
