"""Checks of a feed against the fleet: IDs that match no resource, and MW far above a resource's Pmax."""

from dataclasses import dataclass, field

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Sql, identifier
from firmcap.pipeline.core.errors import FirmcapError, some, suggestion

# Real outage reports reach 2.4 times Pmax, where a plant's rating has changed.
_DOUBTFUL_RATIO = 3


@dataclass
class Mismatches:
    warnings: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def match_to_fleet(context: StepContext, feed: str) -> None:
    """Warns of a feed's mismatches, or refuses it. The step must have `resource_periods` among its inputs."""
    _report(context, mismatches(context, feed, context.rule("inputs.max_pmax_ratio")))


def match_mw_to_fleet(context: StepContext, feed: str) -> None:
    """The same, for a step that has its own words for unknown IDs."""
    _report(context, mismatches(context, feed, context.rule("inputs.max_pmax_ratio"), name_strangers=False))


def mismatches(sql: Sql, feed: str, most: float, name_strangers: bool = True) -> Mismatches:
    """A feed's unknown IDs and high values. A value above `most` times its resource's largest Pmax is a problem."""
    sql.alias("feed", f"select *, 0 as no_mw from {identifier(feed)}")
    rows = sql.select("fleet/mismatches", least_ratio=min(most, _DOUBTFUL_RATIO)).fetchall()
    found = Mismatches()
    if name_strangers and (strangers := [name for name, pmax_mw, _ in rows if pmax_mw is None]):
        known = sql.sql("select distinct resource_id from resource_periods order by all").pl().to_series()
        found.warnings.append(
            f"{feed}: rows are left out because their ID matches no resource: {some(strangers)}. "
            f"Mend the IDs, or add them to inputs/resources/.{suggestion(strangers[0], known)}"
        )
    if high := [(name, pmax_mw, ratio) for name, pmax_mw, ratio in rows if pmax_mw is not None]:
        name, pmax_mw, ratio = high[0]
        others = f" Values are far above Pmax for {some([other for other, *_ in high[1:]])} too." if high[1:] else ""
        [(file, line, column, mw)] = sql.select("fleet/largest_cell", resource=name).fetchall()
        text = (
            f"{file}, line {line}, column {column}: {mw:.10g} is {ratio:,.0f} times the Pmax of {name}, {pmax_mw:g} MW."
            f'{others} If the file is in kW, give it unit = "kW" under [[inputs.files]]. Else correct the value or '
        )
        if ratio > most:
            found.problems.append(f"{text}the Pmax, or raise inputs.max_pmax_ratio.")
        else:
            found.warnings.append(f"{text}the Pmax.")
    return found


def _report(context: StepContext, found: Mismatches) -> None:
    if found.problems:
        raise FirmcapError("\n".join(found.problems))
    for warning in found.warnings:
        context.warn(warning)
