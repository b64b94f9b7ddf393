"""Holding a feed against the fleet: IDs that match no resource, and MW that no such resource could have."""

from dataclasses import dataclass, field

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import Sql, identifier
from firmcap.pipeline.core.errors import FirmcapError, some
from firmcap.schemas.feeds import FEEDS
from firmcap.schemas.table import shape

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
    """A value above `most` times the largest Pmax that its resource ever has is a problem."""
    columns = [name for name in shape(FEEDS[feed]).dtypes if name.endswith("_mw")]
    largest = ", ".join(["0", *(f"max(abs({identifier(name)}))" for name in columns)])
    sql.alias("largest", f"select resource_id, greatest({largest}) as mw from {identifier(feed)} group by resource_id")
    rows = sql.select("fleet/mismatches", least_ratio=min(most, _DOUBTFUL_RATIO)).fetchall()
    found = Mismatches()
    if name_strangers and (strangers := [name for name, pmax_mw, _ in rows if pmax_mw is None]):
        found.warnings.append(
            f"{feed}: rows are left out because their ID matches no resource: {some(strangers)}. "
            "Mend the IDs, or add them to inputs/resources/."
        )
    if high := [(name, pmax_mw, ratio) for name, pmax_mw, ratio in rows if pmax_mw is not None]:
        name, pmax_mw, ratio = high[0]
        others = f" Values are far above Pmax for {some([other for other, *_ in high[1:]])} too." if high[1:] else ""
        text = (
            f"{_largest_cell(sql, feed, columns, name)} is {ratio:,.0f} times the Pmax of {name}, {pmax_mw:g} MW."
            f'{others} If the file is in kW, give it unit = "kW" under [[inputs.files]]. Else correct the value or '
        )
        if ratio > most:
            found.problems.append(f"{text}the Pmax, or raise inputs.max_pmax_ratio.")
        else:
            found.warnings.append(f"{text}the Pmax.")
    return found


def _largest_cell(sql: Sql, feed: str, columns: list[str], resource: str) -> str:
    cells = " union all ".join(
        f"select source_file, source_line, '{name}' as name, {identifier(name)} as mw "
        f"from {identifier(feed)} where resource_id = $resource"
        for name in columns
    )
    query = f"from ({cells}) order by abs(mw) desc nulls last, source_file, source_line, name limit 1"
    [(file, line, column, mw)] = sql.sql(query, resource=resource).fetchall()
    return f"{file}, line {line}, column {column}: {mw:.10g}"


def _report(context: StepContext, found: Mismatches) -> None:
    if found.problems:
        raise FirmcapError("\n".join(found.problems))
    for warning in found.warnings:
        context.warn(warning)
