"""Two coordinators, two providers and three LSEs that know too much of each other. WSAAF = 0.7 SAAF + 0.3.

ALDER_1   Northwind's from 16 July 2024. 20 of 100 MW are out all peak season: WSAAF 0.86. Aurora and Borealis show it.
BIRCH_1   Southgate's. 50 of 100 MW are out: WSAAF 0.65.
CEDAR_1   Northwind's until June, and then Southgate's.
DELTA_TIE, ELM_TIE   Southgate's imports, which share one factor. ELM_TIE is out.
FIR_DR    Northwind's demand response, of the provider Loadshifters.
"""

import pytest

from tests.kit import Study
from tests.methods.position.market import forecast
from tests.methods.raaim.plants import hourly
from tests.methods.ucap.conftest import Evenings
from tests.results.audit.conftest import PEAK

GOSSIP = "Like birch_1 (Birch  Ridge) in 9000002; ask SOUTHGATE or Borealis Power or Loadshifters"


@pytest.fixture(scope="session")
def rivals(tmp_path_factory):
    """The project, with its list, positions and RAAIM built. Tests leave it as it is."""
    evenings = Evenings(study := Study(tmp_path_factory.mktemp("rivals")))
    evenings.fleet("""
        resource_id,name,fuel,pmax_mw,scheduling_coordinator,provider,effective_from
        ALDER_1,Alder Creek,gas,100,Southgate,,
        ALDER_1,Alder Creek,gas,100,Northwind,,2024-07-16
        BIRCH_1,Birch Ridge,gas,100,Southgate,,
        CEDAR_1,Cedar Flat,gas,70,Northwind,,
        CEDAR_1,Cedar Flat,gas,70,Southgate,,2026-07-01
        DELTA_TIE,Delta Line,import,100,Southgate,,
        ELM_TIE,Elm Line,import,100,Southgate,,
        FIR_DR,Fir Pumps,demand_response,10,Northwind,Loadshifters,
    """)
    outages = ((9000001, "ALDER_1", 20), (9000002, "BIRCH_1", 50), (9000003, "ELM_TIE", 100))
    evenings.outages("\n".join(f"{number},{plant},forced,PLANT_TROUBLE,{PEAK},{mw}," for number, plant, mw in outages))
    study.feed("dispatches", "resource_id,interval_start,dispatched_mw,delivered_mw\nFIR_DR,2024-07-01 17:00,10,10")
    shown = """
        lse,resource_id,start_date,end_date,shown_mw
        Aurora Energy,ALDER_1,2026-08-01,2026-08-31,80
        Borealis Power,ALDER_1,2026-08-01,2026-08-31,43.21
        Borealis Power,BIRCH_1,2026-08-01,2026-08-31,100
    """
    (study.folder / "inputs/showings/data.csv").write_text(
        (study.folder / "inputs/showings/data.csv").read_text().replace("9999-12-31", "2024-10-31")
    )
    study.feed("showings", shown, "from Borealis Power.csv")
    study.feed("lse_forecast", forecast({"Aurora Energy": (60, {}), "Borealis Power": (50, {}), "Comet": (5, {})}))
    adjustments = f"2026,ALDER_1,nqc_mw,60,{GOSSIP},9\n2026,CEDAR_1,nqc_mw,33.33,Repairs,9"
    study.feed("adjustments", f"year,resource_id,field,value,reason,month\n{adjustments}")
    for plant, mw in (("ALDER_1", 50), ("BIRCH_1", 100)):
        bids = hourly("2024-07-01", "2024-07-31", mw, resource=plant)
        study.feed("bids", bids.select("resource_id", "bid_mw", interval_start="hour_start"), f"{plant}.csv")
    labels = '[labels]\nsynthetic = true\ncaveats = ["ELM_TIE and Comet are doubtful."]'
    study.settings(f"{study.layout.settings.read_text()}\n{labels}")
    for product, year in (("nqc", 2026), ("position", 2026), ("raaim", 2024)):
        study.finish(year, product=product)
    return study
