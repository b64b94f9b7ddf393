"""Builds tables without Dagster, as a script. Usage: PROJECT WORK YEAR TABLE,TABLE [KEY=VALUE...]"""

import sys

from firmcap.pipeline.engine.session import Session
from firmcap.pipeline.layout import Layout

if __name__ == "__main__":
    project, work, year, tables, *settings = sys.argv[1:]
    with Session.open(Layout.find(project, work), int(year), settings) as session:
        for table in tables.split(","):
            session.build(table)
    for place, seconds in sorted(session.computed.items(), key=lambda entry: -entry[1]):
        print(f"{seconds:8.2f} s  {place}")
