"""Everything that Dagster loads. `workspace.yaml` points here."""

import dagster as dg

from firmcap.assets.products import outputs_asset, product_job
from firmcap.assets.project import project
from firmcap.assets.tables import table_asset
from firmcap.pipeline.engine.registry import products, steps

defs = dg.Definitions(
    assets=[*map(table_asset, steps().values()), *map(outputs_asset, products().values())],
    jobs=[*map(product_job, products().values())],
    resources={"project": project},
    executor=dg.in_process_executor,
)
