"""The ISO's generating capability list, from OASIS."""

from datetime import date

from firmcap.pipeline.ingest.fetch import oasis
from firmcap.pipeline.ingest.fetch.client import NoData, Unavailable
from firmcap.pipeline.ingest.fetch.download import Download

FEED = "resources"
_REPORT = "ATL_GEN_CAP_LST"
_EVERYTHING = {"version": 4, "resource_id": "ALL", "agge_type": "ALL", "resource_type": "ALL"}


def fetch_list(day: date, newest: date, download: Download) -> None:
    """Saves the list of `day`, or that of `newest` if OASIS no longer has it."""
    # A later path wins, so the 0 lets the user's own files overrule the list.
    names = {when: f"0_capability_list_{when:%Y%m%d}.zip" for when in (day, newest)}
    reasons = []
    for when, name in names.items():
        if download.holds(name, _check):
            download.already_there += 1
            return
        try:
            body, _ = download.oasis.get(oasis.address(_REPORT, when, when, **_EVERYTHING), _check)
        except (NoData, Unavailable) as error:
            reasons.append(error)
        else:
            download.save(name, body)
            return
    download.miss(day, day, f"the capability list: {reasons[0]}")


def _check(body: bytes) -> bool:
    if not sum(map(len, oasis.tables(_REPORT, body, {"RESOURCE_ID", "NET_DEPENDABLE_CAPACITY"}))):
        raise NoData("the list is empty")
    return True
