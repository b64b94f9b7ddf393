import pytest

from tests.kit import Study


@pytest.fixture(scope="session")
def flex_work(tmp_path_factory):
    return tmp_path_factory.mktemp("flex-work")


@pytest.fixture
def study(tmp_path, flex_work):
    """An empty project. All share one store, so that a table which several tests need is built once."""
    return Study(tmp_path / "study", flex_work)
