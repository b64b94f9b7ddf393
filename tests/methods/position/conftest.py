from functools import cache

import pytest

from firmcap import Project
from firmcap.pipeline.results.outputs.finish import finish_product
from tests.kit import Study
from tests.methods.position.market import market


@pytest.fixture(scope="session")
def built_market(tmp_path_factory):
    """The market with its positions and outputs. Tests leave it as it is."""
    return _build_market(tmp_path_factory.getbasetemp() / "market")


@cache
def _build_market(folder):
    """Once, though each folder that imports the fixture gets one of its own."""
    study = market(Study(folder))
    with study.build() as build:
        study.warnings = finish_product(build, "position").warnings
    return study


@pytest.fixture(scope="session")
def august(built_market):
    """Gives August's rows of a table of the market."""
    project = Project(built_market.folder)
    return lambda table, **where: project.table(table).filter(month=8, **where)
