"""The NQC list, and the tables that choose and feed its counting methods."""

import polars as pl

from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Relation, literal
from firmcap.pipeline.core.errors import FirmcapError, some, suggestion
from firmcap.pipeline.core.steps import Context, product, step
from firmcap.pipeline.methods.fleet.ids import ids
from firmcap.pipeline.methods.fleet.matching import match_to_fleet
from firmcap.pipeline.methods.fleet.overrides import define_overrides
from firmcap.pipeline.methods.ucap import hydro, methods
from firmcap.pipeline.methods.ucap.history import define_weighted_terms, without_cushion, without_wsaaf
from firmcap.pipeline.methods.ucap.pools import POOL_INPUTS, pool_seasons
from firmcap.schemas.table import shape
from firmcap.schemas.ucap.availability import PoolTerms
from firmcap.schemas.ucap.counting import CountingMethods, HydroBids, LocalUcapRequirements, NqcList


def _left_out(build: Build) -> str | None:
    from_reports = build.rule("fleet.from_reports") and build.has("outages")
    needed = ["resources"] * (not from_reports) + ["outages"] * build.rule("ucap.enabled")
    if missing := [feed for feed in needed if not build.has(feed)]:
        return f"it needs files in {' and '.join(f'inputs/{feed}/' for feed in missing)}"
    if not without_cushion(build) and not any(
        map(build.has, ("declared_qc", "meter", "system_load", "critical_hours"))
    ):
        qc = "" if from_reports else "for QC (declared_qc or meter) or "
        return f"there are no files {qc}for the supply cushion (system_load)"
    return None


product("nqc", "NQC list", _left_out)


@step(CountingMethods, inputs=["resource_months"])
def counting_methods(context: StepContext) -> Relation:
    cases = " ".join(f"when {m.fits} then {literal(m.name)}" for m in methods.in_force(context.rule))
    return context.sql(f"select *, case {cases} end as method from resource_months", **_method_rules(context))


def _method_rules(context: StepContext) -> dict[str, object]:
    return {key.partition(".")[2]: context.rule(key) for m in methods.in_force(context.rule) for key in m.rules}


def _define_by_method(context: StepContext) -> None:
    """Makes `listed` and `by_method` readable. A method that no resource takes reads none of its tables."""
    context.define("ucap/listed")
    taken = {name for (name,) in context.sql("select distinct method from listed").fetchall()}
    files = {method.name: method.file for method in methods.PRECEDENCE if method.name in taken}
    for name, file in files.items():
        context.alias("to_count", "from listed where method = $method", method=name)
        context.define(f"ucap/methods/{file}", f"by_{name}", **_method_rules(context))
    columns = "month, resource_id, method_factor::double as method_factor, method_mw, note::varchar as note"
    context.alias("by_method", " union all ".join(f"select {columns} from by_{name}" for name in files))


@step(PoolTerms, inputs=POOL_INPUTS, skip=without_wsaaf)
def pool_terms(context: StepContext) -> Relation:
    context.define("ucap/pooled_resources")
    wanted = "select distinct series, season from pooled_resources"
    define_weighted_terms(context, wanted, pool_seasons(context), members="from pools")
    return context.select("ucap/pool_terms", year=context.year)


def _without_hydro_bids(context: Context) -> str | None:
    return without_wsaaf(context) or (None if context.rule("ucap.hydro") == "bids" else 'ucap.hydro is "outages"')


@step(
    HydroBids,
    inputs=["counting_methods", "resource_months", "resource_periods", "assessment_hours", "bids"],
    input_years={"assessment_hours": hydro.pooled_years},
    skip=_without_hydro_bids,
)
def hydro_bids(context: StepContext) -> Relation | pl.DataFrame:
    plants = ids(context, "from counting_methods where method = 'hydro'")
    if not plants:
        return pl.DataFrame(schema=shape(HydroBids).dtypes)
    context.need("bids", "to count hydro", plants, instead=hydro.INSTEAD)
    hydro.define_counted_bids(context)
    match_to_fleet(context, "bids")
    return context.sql("from counted_bids")


@step(
    NqcList,
    inputs=[
        *("resource_months", "counting_methods", "qualifying_capacity", "availability_factors"),
        *("pool_terms", "hydro_bids", "eford_factors", "exempt_outages", "adjustments"),
    ],
    product="nqc",
    export=True,
)
def nqc_list(context: StepContext) -> Relation:
    _define_by_method(context)
    define_overrides(context, "nqc_mw")
    for file, line, value, resource, month, dqc_mw in context.select("ucap/overrides_above_dqc").fetchall():
        raise FirmcapError(
            f"{file}, line {line}, column value: {value!r} is above the {dqc_mw:,.2f} MW of DQC that {resource} has "
            f"in month {month}. Lower it, limit it to other months, or adjust qc_mw too."
        )
    context.define("ucap/nqc_list", "counted")
    if empty := ids(context, "from counted where nqc_mw is null"):
        context.warn(
            f"These resources have no NQC for some month of {context.year}, and their note says why: {some(empty)}."
        )
    return context.sql("from counted")


@step(
    LocalUcapRequirements,
    inputs=["local_requirements", "nqc_list", "resource_months"],
    product="nqc",
    skip=lambda context: None if context.has("local_requirements") else "the local_requirements feed has no files",
    export=True,
)
def local_ucap_requirements(context: StepContext) -> Relation:
    context.define("ucap/local_ucap_requirements", "converted", year=context.year)
    areas = context.sql("select distinct local_area from resource_months").pl().to_series().drop_nulls()
    for area in context.sql("from converted where ucap_requirement_mw is null").pl()["local_area"].sort():
        context.warn(
            f"The local requirement of {area!r} is not converted: no resource of that local_area has a DQC in "
            f"August {context.year}.{'' if area in areas else suggestion(area, areas)}"
        )
    return context.sql("from converted")
