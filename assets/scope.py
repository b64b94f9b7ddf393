"""Which project some definitions serve, and what its things are called in Dagster."""

import os
from dataclasses import dataclass

import dagster as dg

from firmcap.pipeline.core.layout import FIRST_YEAR, LAST_YEAR, Layout

# A partition is the year given to `--year`. A step declares which earlier years that one rests on,
# so no partition mapping can pair the wrong ones.
YEARS = dg.StaticPartitionsDefinition([str(year) for year in range(FIRST_YEAR, LAST_YEAR + 1)])
YEAR_TAG = "dagster/partition"
LOCATION = "firmcap"


@dataclass(frozen=True)
class Scope:
    """A project, by default the one that the environment names, alone or merged into a user's deployment."""

    project: Layout | None = None
    is_merged: bool = False
    prefix: tuple[str, ...] = ()

    def layout(self) -> Layout:
        """The project is no part of a run's config, so a copy's old runs cannot write to the original."""
        return self.project or Layout.find(os.environ.get("FIRMCAP_PROJECT") or ".", os.environ.get("FIRMCAP_WORK"))

    def key(self, table: str) -> dg.AssetKey:
        return dg.AssetKey([*self.prefix, table])

    def table(self, key: dg.AssetKey | None) -> str | None:
        """The name of an asset within this project's prefix."""
        return key.path[-1] if key and key == self.key(key.path[-1]) else None

    def name(self, plain: str) -> str:
        """The name of a job, op, group, schedule or sensor."""
        return "_".join([*self.prefix, plain]).replace("-", "_")

    def private_name(self, plain: str) -> str:
        """The name of a resource or op so common that a user's deployment may have its own."""
        return self.name(f"firmcap_{plain}" if self.is_merged else plain)


def outputs_name(product: str) -> str:
    return f"{product.replace('-', '_')}_outputs"
