"""Two tiny products, `apples` and `pears`, whose rows come from a JSON file of the project."""

import json
import shutil
from datetime import UTC, datetime

import polars as pl
import pytest

from firmcap.pipeline.core import steps
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.results.outputs import registry as outputs
from firmcap.pipeline.results.outputs.finish import finish_product
from firmcap.schemas.table import Instant, Table, column, shape
from tests.kit import Study
from tests.results.outputs.fleet import finish, write_fleet


class Apples(Table):
    """Some text with an amount and a factor."""

    line: int = column("Order.")
    name: str = column("Text.", nullable=True)
    amount_mw: float = column("An amount.", nullable=True)
    factor: float = column("A factor.", nullable=True)
    hour_start: Instant = column()

    class Config:
        name = "apples"
        metadata = {"key": ["line"]}  # noqa: RUF012


class Pears(Apples):
    """The same again."""

    class Config:
        name = "pears"
        metadata = {"key": ["line"]}  # noqa: RUF012


class Orchard:
    def __init__(self, folder):
        (folder / "inputs" / "meter").mkdir(parents=True)
        (folder / "firmcap.toml").write_text("")
        self.layout = Layout.find(folder)
        self.outputs = self.layout.outputs(2026)
        self.give([("one", 1.0, 0.5)])

    def give(self, rows):
        (self.layout.inputs / "meter" / "rows.csv").write_text(json.dumps(rows))

    def finish(self, product="apples", *settings, year=2026):
        with Build.open(self.layout, year, settings) as build:
            return finish_product(build, product)

    def read(self, name):
        return (self.outputs / name).read_bytes().decode()

    def contents(self):
        return {path.name: path.read_bytes() for path in self.outputs.iterdir()}


@pytest.fixture
def orchard(tmp_path, monkeypatch):
    project = Orchard(tmp_path / "it's [a] project")
    for name in ("apples", "pears"):
        monkeypatch.setitem(steps.steps(), name, None)
        monkeypatch.setitem(steps._PRODUCTS, name, steps.Product(name, f"the {name}", lambda _: None))
        monkeypatch.setitem(outputs.declared(), name, outputs.Declared())

    def rows(context):
        context.files("meter")
        given = json.loads((project.layout.inputs / "meter" / "rows.csv").read_text())
        noon = datetime(2024, 7, 1, 19, tzinfo=UTC)
        if len(given) > 2:
            context.warn("More than <two> rows.")
        return pl.DataFrame([(i, *row, noon) for i, row in enumerate(given)], shape(Apples).dtypes, orient="row")

    def skip(context):
        return "not wanted" if context.rule("qc.source") == "declared" else None

    steps.step(Apples, product="apples", export=True, skip=skip)(rows)
    steps.step(Pears, product="pears", export=True)(rows)
    return project


@pytest.fixture(scope="session")
def fleet(tmp_path_factory):
    """The outputs folder of the hand-worked fleet's list."""
    study = write_fleet(tmp_path_factory.mktemp("fleet"))
    finish(study)
    return study.layout.outputs(2026)


@pytest.fixture
def study(fleet, tmp_path):
    """A copy of that project, already built."""
    return Study(shutil.copytree(fleet.parents[1], tmp_path / "study"))
