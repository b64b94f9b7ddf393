"""Runs a `firmcap` command in a process of its own, with a fault at its Nth change to the project's files.

kill       SIGKILL just before the change
late-kill  SIGKILL up to 50 ms after it, which also lands inside DuckDB's and SQLite's writes
interrupt  Ctrl-C just before the change
full       from then on the kernel refuses to let any file grow, as on a full disk
read-only  from then on Python's own changes are refused
count      no fault: each change prints a line
"""

import errno
import itertools
import multiprocessing
import os
import random
import resource
import signal
import sys
import threading

from firmcap.pipeline.app.cli import main
from firmcap.pipeline.core import input_files
from firmcap.pipeline.results.outputs import charts

CHANGE = "[a change]"

# Each process is forked from one that has already imported Dagster, which is half of a small build's time.
processes = multiprocessing.get_context("forkserver")
processes.set_forkserver_preload(["firmcap.assets.launch"])


def sabotage(fault, point, project, command):
    """The command's exit status, and all that it printed."""
    reader, writer = processes.Pipe(duplex=False)
    process = processes.Process(target=_victim, args=(fault, point, str(project), command, writer))
    process.start()
    writer.close()
    with reader, open(reader.fileno(), closefd=False) as stream:
        printed = stream.read()
    process.join()
    return process.exitcode, printed


def blank_chart(_):
    """Drawing is slow, and touches no file."""
    return "<svg/>"


def _victim(fault, point, project, command, output):
    changes = itertools.count(1)

    def watch(event, arguments):
        writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        if not (writes or event in ("os.rename", "os.remove", "sqlite3.connect")) or project not in str(arguments[0]):
            return
        change = next(changes)
        if fault == "count":
            print(CHANGE, flush=True)
        elif fault == "read-only" and change >= point:
            raise OSError(errno.EROFS, os.strerror(errno.EROFS), str(arguments[0]))
        elif change == point:
            _strike(fault, point)

    for stream in (1, 2):
        os.dup2(output.fileno(), stream)
    sys.stdout = open(1, "w", closefd=False)  # noqa: SIM115
    charts._draw = blank_chart
    # Whether hashes are kept depends on the age of the files, and the count of changes must not.
    input_files._SETTLED_NS = 0
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.alarm(600)
    sys.addaudithook(watch)
    sys.argv = ["firmcap", *command, "--project", project]
    main()


def _strike(fault, point):
    if fault == "full":
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
    elif fault == "late-kill":
        threading.Timer(random.Random(point).uniform(0, 0.05), os.kill, (os.getpid(), signal.SIGKILL)).start()
    else:
        os.kill(os.getpid(), signal.SIGKILL if fault == "kill" else signal.SIGINT)
