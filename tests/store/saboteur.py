"""Runs `firmcap` with a fault at its Nth change to the project's files. Usage: FAULT N PROJECT COMMAND...

kill       SIGKILL just before the change
late-kill  SIGKILL up to 50 ms after it, which also lands inside DuckDB's and SQLite's writes
interrupt  Ctrl-C just before the change
full       from then on the kernel refuses to let any file grow, as on a full disk
read-only  from then on Python's own changes are refused
count      no fault: the number of changes goes to standard output
"""

import atexit
import errno
import os
import random
import resource
import signal
import sys
import threading

from firmcap.pipeline.cli import main
from firmcap.pipeline.outputs import charts

fault, point, project, *command = sys.argv[1:]
changes = 0


def watch(event, arguments):
    global changes
    writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
    if not (writes or event in ("os.rename", "os.remove", "sqlite3.connect")) or project not in str(arguments[0]):
        return
    changes += 1
    if fault == "read-only" and changes >= int(point):
        raise OSError(errno.EROFS, os.strerror(errno.EROFS), str(arguments[0]))
    if changes != int(point):
        return
    if fault == "full":
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
    elif fault == "late-kill":
        threading.Timer(random.Random(point).uniform(0, 0.05), os.kill, (os.getpid(), signal.SIGKILL)).start()
    else:
        os.kill(os.getpid(), signal.SIGKILL if fault == "kill" else signal.SIGINT)


if fault == "count":
    atexit.register(lambda: print(changes))
# Drawing takes much of a small build's time, and touches no file.
charts._draw = lambda _: "<svg/>"
sys.dont_write_bytecode = True
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(watch)
sys.argv[1:] = [*command, "--project", project]
main()
