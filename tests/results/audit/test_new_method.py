import pytest

from firmcap.pipeline.core import database
from firmcap.pipeline.methods.ucap import methods
from tests.results.audit.conftest import finished

CAPPED = """select month, resource_id, null as method_factor, least(dqc_mw, 45) as method_mw, null as note
    from to_count where pmax_mw > 10"""


def test_a_new_method_needs_only_its_sql_and_its_declaration(evenings, monkeypatch):
    packaged = database.sql_file
    monkeypatch.setattr(database, "sql_file", lambda name: CAPPED if name == "ucap/methods/cap" else packaged(name))
    capped = methods.Method("cap", "fuel = 'oil'", "cap", "the DQC, up to 45 MW")
    monkeypatch.setattr(methods, "PRECEDENCE", (capped, *methods.PRECEDENCE))
    evenings.fleet("resource_id,fuel,pmax_mw\nOIL,oil,100\nSMALL,oil,10\nGAS,gas,100")
    project = finished(evenings.study)
    assert project.explain("OIL", 2026)["reductions_mw"]["availability"] == pytest.approx(55)
    assert "the DQC, up to 45 MW" in str(project.explain("OIL", 2026))
    assert evenings.august() == {"OIL": 45, "SMALL": None, "GAS": 100}
    assert evenings.august(column="note")["SMALL"] == "Not counted: its method gave it no value."
    assert project.diff(2026, 2026).resources.is_empty()
