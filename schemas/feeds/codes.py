"""The codes that feeds hold, and the other spellings of them that readers take."""

from firmcap.schemas.table import OUTAGE_TYPES
from firmcap.schemas.vocabulary import NATURES_OF_WORK

RECORD_TYPES = (*OUTAGE_TYPES, "informational", "operational")
PRODUCTS = ("system", "local", "flex1", "flex2", "flex3")


NATURE_SPELLINGS = {
    "AMBIENT_DUE_TO_TEMPERATURE": "AMBIENT_DUE_TO_TEMP",
    "AMBIENT_NOT_DUE_TO_TEMPERATURE": "AMBIENT_NOT_DUE_TO_TEMP",
    "POWER_SYSTEM_STABILIZER_PSS": "POWER_SYSTEM_STABILIZER",
    "PSS": "POWER_SYSTEM_STABILIZER",
    **{nature: nature for nature in NATURES_OF_WORK},
}

FUEL_SPELLINGS = {
    "natural_gas": "gas",
    "water": "hydro",
    "sun": "solar",
    "photo_voltaic": "solar",
    "lesr": "storage",
    "battery": "storage",
    "hrcv": "heat_recovery",
    "uranium": "nuclear",
    "distillate": "oil",
    "waste_to_power": "waste",
    "hybd": "hybrid",
    "dr": "demand_response",
}

PRODUCT_SPELLINGS = {
    "generic": "system",
    "system_ra": "system",
    "local_ra": "local",
    **{f"{word}{n}": f"flex{n}" for word in ("flexible", "category", "flex_category") for n in (1, 2, 3)},
}

VOID_STATUSES = ("cancelled", "denied", "disapproved")
# Rows with any other status take MW too, but with a warning.
LIVE_STATUSES = (
    "accepted", "active", "approved", "closed", "complete", "completed", "ended", "in_progress", "in_service",
    "late_to_end", "late_to_start", "open", "out", "pending", "pre_approved", "received", "scheduled", "study",
    "submitted",
)  # fmt: skip

STATUS_SPELLINGS = {
    "canceled": "cancelled",
    **{status: status for status in VOID_STATUSES},
}
