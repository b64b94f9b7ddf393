"""Measures whole processes against their floors. The exit status is 1 if a case fails to run."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from benchmarks import table
from benchmarks.bench import REAL, Bench, Unavailable
from benchmarks.case import all_cases
from benchmarks.measure import Failed, measure, warm_up


def main() -> int:
    cases = all_cases()
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"all by default: {', '.join(cases)}")
    parser.add_argument("--scale", type=float, default=1, metavar="F", help="the size of generated data")
    parser.add_argument("--repeat", type=int, metavar="N", help="rounds of each case; by default, its own")
    parser.add_argument("--real", type=Path, default=REAL, metavar="DIR", help="the folder of real projects")
    options = parser.parse_args()
    if unknown := [name for name in options.cases if name not in cases]:
        parser.error(f"no case {', '.join(unknown)}. The cases are {', '.join(cases)}.")
    if options.scale <= 0 or (options.repeat is not None and options.repeat < 1):
        parser.error("--scale and --repeat must be above 0.")

    note = "" if options.scale == 1 else " The targets are meant for scale 1."
    print(f"Scale {options.scale:g}, {os.cpu_count()} cores. Times are medians.{note}\n\n{table.header()}")
    warm_up()
    status = 0
    for case in (cases[name] for name in options.cases or cases):
        with tempfile.TemporaryDirectory(prefix="firmcap-benchmark-") as scratch:
            try:
                trial = case.lay_out(Bench(options.scale, Path(scratch), options.real.resolve()))
                line = table.row(case, measure(trial, options.repeat or case.repeat))
            except Unavailable as reason:
                line = table.row_without_figures(case, f"skipped: {reason}")
            except Failed as error:
                print(error, file=sys.stderr)
                line, status = table.row_without_figures(case, "**failed**"), 1
        print(line, flush=True)
    return status


if __name__ == "__main__":
    sys.exit(main())
