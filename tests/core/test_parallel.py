"""Tables that are made in the background."""

import pytest

from firmcap.pipeline.core import graph
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.parallel import making
from firmcap.pipeline.core.store.built import StoredTables
from tests.results.versions.tiny import expected, megawatts, set_derate, write_tiny


def test_the_background_makes_every_table_once_and_the_list_is_right(tmp_path):
    with write_tiny(tmp_path).build() as build:
        tables = graph.tables(build, "nqc")
        with making(build, tables):
            record = build.get("nqc_list", 2026)
        assert {place.partition("/")[0] for place in build.computed} == set(tables)
        assert len(list(build.store.root.glob("records/*/*/*.json"))) == len(build.computed)
        assert megawatts(StoredTables(build.store, {record.slot: record.id}).table("nqc_list")) == expected(20)


def test_an_error_in_the_background_reaches_whoever_asks_for_the_table(tmp_path):
    with set_derate(write_tiny(tmp_path), "lots").build() as build:
        with pytest.raises(FirmcapError, match="lots"), making(build, graph.tables(build, "nqc")):
            build.make("nqc_list")
        assert "nqc_list/2026" not in build.computed
        assert build.get("resources").rows == 3
