import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from firmcap.pipeline.app.reference import pages
from firmcap.pipeline.app.reference.markdown import table
from firmcap.pipeline.core.rules.written import as_toml
from firmcap.pipeline.core.steps import steps

DOCS = Path(__file__).parents[3] / "docs" / "reference"


@pytest.fixture(scope="module")
def made():
    return pages()


@pytest.mark.parametrize("name", ["feeds.md", "tables.md", "rules.md"])
def test_the_docs_hold_what_the_code_says(made, name):
    assert (DOCS / name).read_text(encoding="utf-8") == made[name], "run `python -m firmcap.pipeline.app.reference`"


def test_every_table_has_a_heading_and_every_link_leads_to_one(made):
    headings = {name: set(re.findall(r"^## (\w+)$", text, re.MULTILINE)) for name, text in made.items()}
    assert headings["feeds.md"] | headings["tables.md"] >= set(steps())
    for name, text in made.items():
        assert [
            link for link in re.findall(r"\]\(([\w.]*)#(\w+)\)", text) if link[1] not in headings[link[0] or name]
        ] == []


def test_rows_give_what_a_user_needs(made):
    assert "| **`pmax_mw`** | number, > 0 | Maximum output, MW. | `pmax`," in made["feeds.md"]
    assert re.search(r"\| `flex\.super_peak_share` \| .* Allowed: ≥ 0, ≤ 1\. \| `0\.05` \| \w", made["rules.md"])


def test_a_value_reads_back_as_toml():
    value = [{"first": 17, "months": [4, 5], "on": True, "name": 'a "b"'}, 0.2]
    assert tomllib.loads(f"rule = {as_toml(value)}")["rule"] == value


def test_a_cell_keeps_its_bars_and_angle_brackets():
    assert table(["A"], [["x|y <feed>\n`<year>`"]]).splitlines()[2] == r"| x\|y &lt;feed> `<year>` |"


def test_every_exported_table_belongs_to_a_product():
    assert [name for name, step in steps().items() if step.export and not step.product] == []


@pytest.mark.slow
def test_the_command_writes_the_same_pages(made, tmp_path):
    subprocess.run([sys.executable, "-m", "firmcap.pipeline.app.reference"], cwd=tmp_path, check=True)
    assert {p.name: p.read_text(encoding="utf-8") for p in (tmp_path / "docs" / "reference").iterdir()} == made
