"""The codes that feeds hold, and the other spellings of them that readers take."""

from firmcap.schemas.table import OUTAGE_TYPES

RECORD_TYPES = (*OUTAGE_TYPES, "informational", "operational")
PRODUCTS = ("system", "local", "flex1", "flex2", "flex3")

NATURES_OF_WORK = (
    "AMBIENT_DUE_TO_FUEL_INSUFFICIENCY", "AMBIENT_DUE_TO_TEMP", "AMBIENT_NOT_DUE_TO_TEMP",
    "ANNUAL_USE_LIMIT_REACHED", "AVR_EXCITER", "ENVIRONMENTAL_RESTRICTIONS", "ICCP", "METERING_TELEMETRY",
    "MONTHLY_USE_LIMIT_REACHED", "NEW_GENERATOR_TEST_ENERGY", "OFF_PEAK_OPPORTUNITY",
    "OTHER_USE_LIMIT_REACHED", "PLANT_MAINTENANCE", "PLANT_TROUBLE", "POWER_SYSTEM_STABILIZER", "RAMP_RATE",
    "RIMS_OUTAGE", "RIMS_TESTING", "RTU_RIG", "SHORT_NOTICE_OPPORTUNITY", "SHORT_TERM_USE_LIMIT_REACHED",
    "TECHNICAL_LIMITATIONS_NOT_IN_MARKET_MODEL", "TRANSITIONAL_LIMITATION", "TRANSMISSION_INDUCED",
    "UNIT_SUPPORTING_STARTUP", "UNIT_TESTING",
)  # fmt: skip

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
