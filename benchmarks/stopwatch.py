"""Runs a command, and prints its seconds, CPU seconds and peak bytes. Its own output goes to standard error.

A child's peak memory starts from its parent's, so the parent has to be this small script.
"""

import os
import sys
import time

if __name__ == "__main__":
    started = time.perf_counter()
    child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=[(os.POSIX_SPAWN_DUP2, 2, 1)])
    _, status, usage = os.wait4(child, 0)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, peak)
    sys.exit(os.waitstatus_to_exitcode(status))
