"""The floor, as a script: DuckDB copies CSV and Parquet files to Parquet. Usage: TARGET FOLDER..."""

import sys
from pathlib import Path

import duckdb

READERS = {".csv": "read_csv", ".gz": "read_csv", ".parquet": "read_parquet"}


def copy(target: Path, folders: list[Path]) -> None:
    for folder in folders:
        groups: dict[str, list[str]] = {}
        for path in sorted(folder.rglob("*.*")):
            groups.setdefault(READERS[path.suffix], []).append(str(path))
        for reader, paths in groups.items():
            rows = duckdb.sql(f"from {reader}({paths})")
            rows.write_parquet(str(target / f"floor-{folder.name}-{reader}.parquet"))


if __name__ == "__main__":
    copy(Path(sys.argv[1]), [Path(folder) for folder in sys.argv[2:]])
