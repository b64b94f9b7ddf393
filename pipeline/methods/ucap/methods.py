"""The precedence table of counting methods. To add one, write its SQL file and give it a row."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation, literal
from firmcap.pipeline.core.steps import Context
from firmcap.pipeline.methods.ucap.history import by_eford


@dataclass(frozen=True)
class Method:
    """A resource takes the first method that is in force and whose condition on `resource_months` it fits.

    `sql/ucap/methods/<file>.sql` counts the rows of `to_count`: month, resource_id, method_factor, method_mw, note.
    It and the condition read each of `rules` as a variable: `eford.fuels` is `$fuels`.
    """

    name: str
    fits: str
    file: str
    in_force: Callable[[Context], bool] = lambda _: True
    rules: tuple[str, ...] = ()


PRECEDENCE = (
    Method("dqc", "true", "dqc", lambda rules: not rules.rule("ucap.enabled")),
    Method(
        "eford",
        "list_contains($fuels::varchar[], fuel) and (dispatchable or fuel = 'nuclear')",
        "eford",
        by_eford,
        ("eford.fuels", "eford.summer_months"),
    ),
    Method("interconnection", "fuel = 'hybrid'", "interconnection", by_eford),
    Method("dqc", "fuel not in ('wind', 'solar')", "dqc", by_eford),
    Method("import", "fuel = 'import'", "pooled"),
    Method("demand_response", "fuel = 'demand_response'", "pooled"),
    Method("variable", "fuel in ('wind', 'solar')", "dqc"),
    Method("hybrid", "fuel = 'hybrid'", "hybrid"),
    Method("qf", "qf", "pooled"),
    Method("non_dispatchable", "not dispatchable", "dqc"),
    Method("hydro", "fuel in ('hydro', 'pumped_storage')", "hydro", lambda rules: rules.rule("ucap.hydro") == "bids"),
    Method("standard", "true", "standard"),
)


def choose_methods(context: StepContext) -> Relation:
    """`resource_months` with each row's method."""
    cases = " ".join(f"when {m.fits} then {literal(m.name)}" for m in PRECEDENCE if m.in_force(context))
    return context.sql(f"select *, case {cases} end as method from resource_months", **_variables(context))


def define_by_method(context: StepContext) -> None:
    """Makes `listed` and `by_method` readable. A method that no resource takes reads none of its tables."""
    context.define("ucap/listed")
    taken = {name for (name,) in context.sql("select distinct method from listed").fetchall()}
    files = sorted({method.file for method in PRECEDENCE if method.name in taken})
    for file in files:
        names = ", ".join(literal(method.name) for method in PRECEDENCE if method.file == file)
        context.alias("to_count", f"from listed where method in ({names})")
        context.define(f"ucap/methods/{file}", f"by_{file}", **_variables(context))
    columns = "month, resource_id, method_factor::double as method_factor, method_mw, note::varchar as note"
    context.alias("by_method", " union all ".join(f"select {columns} from by_{file}" for file in files))


def _variables(context: StepContext) -> dict[str, Any]:
    keys = [key for method in PRECEDENCE if method.rules and method.in_force(context) for key in method.rules]
    return {key.partition(".")[2]: context.rule(key) for key in keys}
