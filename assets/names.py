"""What products and years are called in Dagster."""

import dagster as dg

from firmcap.pipeline.core.layout import FIRST_YEAR, LAST_YEAR

# A partition is the year given to `--year`. The engine works out which earlier years that one rests on,
# so no partition mapping can pair the wrong ones.
YEARS = dg.StaticPartitionsDefinition([str(year) for year in range(FIRST_YEAR, LAST_YEAR + 1)])
YEAR_TAG = "dagster/partition"
LOCATION = "firmcap"


def job_name(product: str) -> str:
    return product.replace("-", "_")


def schedule_name(product: str) -> str:
    return f"yearly_{job_name(product)}"


def outputs_name(product: str) -> str:
    return f"{job_name(product)}_outputs"
