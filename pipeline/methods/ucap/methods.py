"""The precedence table of counting methods. To add one, write its SQL file, its row here, and its row in the docs.

`explain`, `diff` and the report take a method's words and terms from here, so this module imports nothing slow.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Method:
    """A counting method. A resource takes the first one in force that fits it."""

    name: str
    fits: str  # A condition on `resource_months`.
    file: str  # `sql/ucap/methods/<file>.sql` counts `to_count`: month, resource_id, method_factor, method_mw, note.
    words: str  # They follow "NQC is".
    cause: str = "Availability"  # What takes the DQC down to the NQC.
    record: Literal["wsaaf", "pool", "eford", "bids"] | None = None  # What `explain` shows behind the figure.
    on_pmax: bool = False  # Its factor applies to Pmax, and not to the DQC.
    poi_limit: bool = False  # It holds a hybrid to its interconnection limit.
    when: dict[str, object] = field(default_factory=dict)  # The rules' values under which it is in force.
    rules: tuple[str, ...] = ()  # Rules that `fits` and the SQL read: `eford.fuels` is `$fuels`.


_EFORD: dict[str, Any] = {"when": {"ucap.enabled": True, "ucap.method": "eford"}, "rules": ("eford.fuels",)}
PRECEDENCE = (
    Method("ineligible", "not ra_eligible", "ineligible", "0, as it may not be sold as RA", "Eligibility"),
    Method("dqc", "true", "dqc", "the DQC, under these rules", when={"ucap.enabled": False}),
    Method("eford", "list_contains($fuels::varchar[], fuel)"
           " and (dispatchable or fuel = 'nuclear' or not $dispatchable_only)", "eford",
           "Pmax × (1 − EFORd, its forced outage rate), and at most what it can deliver",
           "Forced outage rate", "eford", on_pmax=True, poi_limit=True,
           when=_EFORD["when"], rules=("eford.fuels", "eford.dispatchable_only", "eford.summer_months")),
    Method("interconnection", "fuel = 'hybrid'", "interconnection",
           "the lesser of DQC and any interconnection limit",
           poi_limit=True, when=_EFORD["when"] | {"eford.limit_hybrids": True}),
    Method("dqc", "fuel not in ('wind', 'solar')", "dqc", "the DQC, under these rules", **_EFORD),
    Method("import", "fuel = 'import'", "pooled",
           "DQC × the WSAAF of its scheduling coordinator's imports", record="pool"),
    Method("demand_response", "fuel = 'demand_response'", "pooled",
           "DQC × its provider's performance, or the DQC if its QC is an ELCC", "Performance", "pool"),
    Method("variable", "fuel in ('wind', 'solar')", "dqc", "the DQC, which already reflects wind's and solar's output"),
    Method("hybrid", "fuel = 'hybrid'", "hybrid", "the least of DQC, Pmax × WSAAF and any interconnection limit",
           record="wsaaf", on_pmax=True, poi_limit=True),
    Method("qf", "qf", "pooled", "DQC × its performance when dispatched", "Performance", "pool"),
    Method("non_dispatchable", "not dispatchable", "dqc", "the DQC, which a resource that is not dispatchable keeps"),
    Method("hydro", "fuel in ('hydro', 'pumped_storage')", "hydro",
           "the lesser of DQC and a blend of its median and low bids", "Bids", "bids", when={"ucap.hydro": "bids"}),
    Method("standard", "true", "standard", "DQC × WSAAF", record="wsaaf"),
)  # fmt: skip


def in_force(rule: Callable[[str], Any]) -> list[Method]:
    """The methods that these rules allow, in their order."""
    return [method for method in PRECEDENCE if all(rule(key) == value for key, value in method.when.items())]
