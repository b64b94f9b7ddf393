"""The codes that rules name as well as tables. Reading rules imports this alone, and so not pandera."""

FUELS = (
    "gas", "coal", "oil", "nuclear", "geothermal", "biogas", "biomass", "waste", "heat_recovery",
    "hydro", "pumped_storage", "storage", "solar", "wind", "hybrid", "demand_response", "import", "other",
)  # fmt: skip
NATURES_OF_WORK = (
    "AMBIENT_DUE_TO_FUEL_INSUFFICIENCY", "AMBIENT_DUE_TO_TEMP", "AMBIENT_NOT_DUE_TO_TEMP",
    "ANNUAL_USE_LIMIT_REACHED", "AVR_EXCITER", "ENVIRONMENTAL_RESTRICTIONS", "ICCP", "METERING_TELEMETRY",
    "MONTHLY_USE_LIMIT_REACHED", "NEW_GENERATOR_TEST_ENERGY", "OFF_PEAK_OPPORTUNITY",
    "OTHER_USE_LIMIT_REACHED", "PLANT_MAINTENANCE", "PLANT_TROUBLE", "POWER_SYSTEM_STABILIZER", "RAMP_RATE",
    "RIMS_OUTAGE", "RIMS_TESTING", "RTU_RIG", "SHORT_NOTICE_OPPORTUNITY", "SHORT_TERM_USE_LIMIT_REACHED",
    "TECHNICAL_LIMITATIONS_NOT_IN_MARKET_MODEL", "TRANSITIONAL_LIMITATION", "TRANSMISSION_INDUCED",
    "UNIT_SUPPORTING_STARTUP", "UNIT_TESTING",
)  # fmt: skip
