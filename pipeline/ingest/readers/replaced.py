"""Telling which rows another file replaces, and how they differ from the rows that hold."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from firmcap.pipeline.core.clock import PACIFIC
from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.core.database import identifier, literal
from firmcap.pipeline.ingest.readers.findings import Findings, shown

_CHANGED = (
    "rows are replaced by those of a file whose path sorts later, which need not be the newer file. "
    "If the wrong one wins, rename or remove it."
)
_REPEATED = "rows are repeated in a file whose path sorts later, and count once."
_EXAMPLES = 3


def won(column: str) -> str:
    """The column of `losers` that has the winning row's value."""
    return identifier(f"won_{column}")


def with_winners(rows: str, key: Sequence[str], values: Sequence[str]) -> str:
    """The rows that lose to another file's. `winner` is that file."""
    winning = "".join(f", first_value({identifier(name)}) over same as {won(name)}" for name in values)
    return f"""select *, first_value(source_file) over same as winner {winning} from ({rows})
        window same as (partition by {", ".join(key)} order by source_file desc, source_line desc)
        qualify source_file < winner"""


def note(context: StepContext, names: Sequence[str], values: Sequence[str], findings: Findings) -> dict[str, int]:
    """Notes the table `losers`, whose rows go by the columns `names`. Gives the count for each file."""
    differs = " or ".join(f"{identifier(name)} is distinct from {won(name)}" for name in values) or "false"
    pairs = "".join(f", {literal(name)}: [{identifier(name)}, {won(name)}]" for name in values)
    label = f"concat_ws(' ', {', '.join(map(identifier, names)) or 'null'})"
    example = f"{{'source_line': source_line, 'label': {label} {pairs}}}"
    groups = context.sql(
        f"""select source_file, winner, count(*), count(*) filter ({differs}),
            min({example}, {_EXAMPLES}) filter ({differs})
        from losers group by 1, 2 order by 1, 2"""
    )
    lost: dict[str, int] = {}
    for table, winner, count, changed, examples in groups.pl().iter_rows():
        lost[table] = lost.get(table, 0) + count
        rows = f"{count:,} row{'s' * (count > 1)}"
        if changed:
            told = "; ".join(map(_told, examples)) + "; ..." * (changed > _EXAMPLES)
            findings.note(table, f"{_CHANGED}\t{winner} wins {rows} and changes {changed:,}: {told}")
        else:
            findings.note(table, f"{_REPEATED}\t{rows}, the same in {winner}")
    return lost


def _told(example: dict[str, Any]) -> str:
    line, label = example.pop("source_line"), example.pop("label")
    changes = [f"{name} {_cell(was)} to {_cell(now)}" for name, (was, now) in example.items() if was != now]
    return ", ".join([f"line {line}", *([shown(label)] if label else []), *changes])


def _cell(value: object) -> str:
    if isinstance(value, datetime):
        return value.astimezone(ZoneInfo(PACIFIC)).isoformat(" ", "minutes")
    return "blank" if value is None else f"{value:.12g}" if isinstance(value, float) else shown(value)
