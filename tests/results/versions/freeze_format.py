"""Writes `format-N.zip` for a new store format: `python -m tests.results.versions.freeze_format`.

A format's zip is made once. If a change makes its test fail, that change breaks users' stores too.
"""

import tempfile
import zipfile
from pathlib import Path

from firmcap.pipeline.core.store.store import FORMAT
from firmcap.pipeline.results.versions.publish import publish
from tests.results.versions.tiny import build, set_derate, write_tiny

# These describe the machine that built the project, or are made from the store.
LEFT_OUT = ("firmcap.duckdb", "store/cleaned", "store/hashes/", "store/locks/")


def freeze(target):
    """Version 2026@1 has a derate of 20 MW. The inputs and the current list have 30."""
    with tempfile.TemporaryDirectory() as folder:
        study = write_tiny(Path(folder), derate=20)
        build(study)
        publish(study.layout, 2026)
        build(set_derate(study, 30))
        with zipfile.ZipFile(target, "x", zipfile.ZIP_DEFLATED) as archive:
            for path in sorted(Path(folder).rglob("*")):
                name = path.relative_to(folder).as_posix()
                if path.is_file() and not name.startswith(LEFT_OUT):
                    archive.write(path, name)


if __name__ == "__main__":
    freeze(Path(__file__).with_name(f"format-{FORMAT}.zip"))
