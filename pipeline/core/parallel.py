"""Making a build's tables in the background, so that those that do not depend on each other run at once."""

import sys
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from graphlib import TopologicalSorter

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.steps import steps
from firmcap.schemas.table import shape

_WORKERS = 2
# A step gives up Python's lock at each query, and by default waits 5 ms to get it back from a busy thread.
_SWITCH_SECONDS = 0.0005


@contextmanager
def making(build: Build, tables: Sequence[str]) -> Iterator[None]:
    """Makes tables while the block runs. The block still asks the build for each, and gets any error then."""
    walker, usual = threading.Thread(target=_walk, args=(build, tables), name="graph"), sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_SECONDS)
    walker.start()
    try:
        yield
    except BaseException:
        build.store.stopping.set()
        raise
    finally:
        walker.join()
        build.store.stopping.clear()
        sys.setswitchinterval(usual)


def _walk(build: Build, tables: Sequence[str]) -> None:
    order = TopologicalSorter(
        {name: [source for source in steps()[name].inputs if source in tables] for name in tables}
    )
    order.prepare()
    running: dict[Future[object], str] = {}
    with ThreadPoolExecutor(min(_WORKERS, build.rule("engine.threads") or _WORKERS), "step") as pool:
        while True:
            # A large feed takes longest, so it starts first.
            ready = sorted(order.get_ready(), key=lambda name: not shape(steps()[name].model).metadata.get("large"))
            running |= {pool.submit(build.make, name): name for name in ready}
            if not running:
                return
            for made in wait(running, return_when=FIRST_COMPLETED).done:
                name = running.pop(made)
                # What rests on a table that failed never becomes ready.
                if not made.exception():
                    order.done(name)
