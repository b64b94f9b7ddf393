"""Runs a command, and prints its seconds, CPU seconds and peak bytes. Its own output goes to standard error.

A child's peak memory starts from its parent's, so the parent has to be this small script.
"""

import os
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path


def resident_bytes(pid: int) -> int:
    """What a process and its children hold now, where the system is Linux. A build draws its charts in a child."""
    with suppress(OSError):
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        children = [
            child for path in Path(f"/proc/{pid}/task").glob("*/children") for child in path.read_text().split()
        ]
        return own + sum(resident_bytes(int(child)) for child in children)
    return 0


def watch(pid: int, peaks: list[int]) -> None:
    while True:
        peaks.append(resident_bytes(pid))
        time.sleep(0.1)


if __name__ == "__main__":
    started = time.perf_counter()
    child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=[(os.POSIX_SPAWN_DUP2, 2, 1)])
    peaks: list[int] = []
    threading.Thread(target=watch, args=(child, peaks), daemon=True).start()
    _, status, usage = os.wait4(child, 0)
    peak = max([*peaks, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)])
    print(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, peak)
    sys.exit(os.waitstatus_to_exitcode(status))
