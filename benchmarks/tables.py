"""Builds tables without Dagster, as a script. Usage: PROJECT WORK YEAR TABLE,TABLE [KEY=VALUE...]"""

import sys

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.layout import Layout

if __name__ == "__main__":
    project, work, year, tables, *settings = sys.argv[1:]
    with Build.open(Layout.find(project, work), int(year), settings) as build:
        for table in tables.split(","):
            build.make(table)
    for place, seconds in sorted(build.computed.items(), key=lambda entry: -entry[1]):
        print(f"{seconds:8.2f} s  {place}")
