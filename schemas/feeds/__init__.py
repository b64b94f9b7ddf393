"""The input tables. To add a feed, write its model and list it here."""

from firmcap.schemas.feeds.counting import (
    Adjustments,
    Bids,
    Dispatches,
    DynamicLimits,
    LocalRequirements,
    TransmissionCuts,
)
from firmcap.schemas.feeds.fleet import Outages, Resources, Showings
from firmcap.schemas.feeds.flex import LoadForecast, LseLoad, Lses, VerCapacity
from firmcap.schemas.feeds.qc import DeclaredQc, Elcc, LoadImpacts, LossFactors, Meter
from firmcap.schemas.feeds.system import Reserves, SystemLoad
from firmcap.schemas.table import Table

_MODELS = (
    Resources, Outages, Showings, Meter, SystemLoad, Reserves, DeclaredQc, Elcc, Bids, Dispatches,
    TransmissionCuts, DynamicLimits, LoadImpacts, LossFactors, LocalRequirements, Adjustments,
    LoadForecast, VerCapacity, Lses, LseLoad,
)  # fmt: skip

FEEDS: dict[str, type[Table]] = {str(model.Config.name): model for model in _MODELS}

__all__ = [
    "FEEDS",
    "Adjustments",
    "Bids",
    "DeclaredQc",
    "Dispatches",
    "DynamicLimits",
    "Elcc",
    "LoadForecast",
    "LoadImpacts",
    "LocalRequirements",
    "LossFactors",
    "LseLoad",
    "Lses",
    "Meter",
    "Outages",
    "Reserves",
    "Resources",
    "Showings",
    "SystemLoad",
    "TransmissionCuts",
    "VerCapacity",
]
