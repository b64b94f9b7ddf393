"""The page on the sources names only tables and tests that exist."""

import re
from pathlib import Path

from firmcap.pipeline.core.steps import steps

ROOT = Path(__file__).parents[3]


def test_the_sources_page_names_what_exists():
    page = (ROOT / "docs/sources.md").read_text(encoding="utf-8")
    ours = " ".join(line.split("|")[2] for line in page.splitlines() if line.startswith("| "))
    tables, tests = set(re.findall(r"`(\w+)`", ours)), set(re.findall(r"`(tests/\S+)`", page))
    assert len(tables) > 20
    assert tables - set(steps()) == set()
    assert [test for test in tests if not (ROOT / test).is_file()] == []
