"""The assets and the jobs, which the command line and the UI share."""

import dagster as dg

from firmcap.assets.names import job_name
from firmcap.assets.products import outputs_asset, product_job
from firmcap.assets.project import project
from firmcap.assets.tables import table_asset
from firmcap.pipeline.core.steps import products, steps

ASSETS = [*map(table_asset, steps().values()), *map(outputs_asset, products().values())]
JOBS = [product_job(product, ASSETS) for product in products().values()]


def job(product: str, executor: dg.ExecutorDefinition) -> dg.JobDefinition:
    """One product's job, without the cost of loading the others."""
    own = [job for job in JOBS if job.name == job_name(product)]
    defs = dg.Definitions(ASSETS, jobs=own, resources={"project": project}, executor=executor)
    return defs.resolve_job_def(job_name(product))
