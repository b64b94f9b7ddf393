"""How a user's mistake fails a step."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import dagster as dg

from firmcap.assets.scope import Scope
from firmcap.pipeline.app.launch import failure_marker
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store.faults import explained

REFUSED = "refused_by_firmcap"


@contextmanager
def as_failure(scope: Scope) -> Iterator[None]:
    """Turns a mistake that the user can mend into a failure that says so, and is not retried."""
    try:
        with explained():
            yield
    except FirmcapError as error:
        with suppress(FirmcapError, OSError):
            failure_marker(scope.layout()).touch()
        raise dg.Failure(str(error), {REFUSED: True}, allow_retries=False) from None
