"""Settings of the whole process that make a command quicker. The Python API leaves its caller's process alone."""

import atexit
import ctypes
import gc
import os
import sys

_ENVIRONMENT = {
    # Idle BLAS threads spin, and the only matrices are small.
    "OPENBLAS_NUM_THREADS": "1",
    # The streaming engine takes ten times as long to start a query, and pandera runs one for each check.
    "POLARS_ENGINE_AFFINITY": "in-memory",
}
# From glibc's malloc.h.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_MIB = 2**20


def tune_process() -> None:
    """Call it before NumPy and Polars are imported. What the user's environment sets is kept."""
    for name, value in _ENVIRONMENT.items():
        os.environ.setdefault(name, value)
    # A command spends much of its time on imports, whose objects all live to the end. Collecting them is wasted.
    gc.set_threshold(1_000_000, 20, 50)
    atexit.register(gc.freeze)
    if sys.platform == "linux" and hasattr(libc := ctypes.CDLL(None), "mallopt"):
        # Reuse the memory of a file's blocks. By default each goes back to the kernel, which clears it again.
        libc.mallopt(_M_MMAP_THRESHOLD, 32 * _MIB)
        libc.mallopt(_M_TRIM_THRESHOLD, 64 * _MIB)
