"""What the UI shows of a table: its columns, and a digest of its rows."""

import base64
import html
import re
from collections.abc import Iterator, Sequence
from typing import Any

import dagster as dg

from firmcap.assets import subjects
from firmcap.assets.scope import Scope
from firmcap.pipeline.app.automation.watch import differing_rules
from firmcap.pipeline.core.build import Build
from firmcap.pipeline.core.database import identifier
from firmcap.pipeline.core.steps import Step, steps
from firmcap.pipeline.core.store.records import Record
from firmcap.pipeline.results.outputs.finish import Finished
from firmcap.pipeline.results.outputs.ledger import Ledger
from firmcap.schemas.table import shape

_PREVIEW_ROWS = 5
_CHART = re.compile(r'role="img" aria-label="(?P<title>[^"]*)">(?P<svg><svg .*?</svg>)', re.DOTALL)
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def columns(scope: Scope, step: Step) -> dict[str, Any]:
    """A table's columns and their lineage. Dagster's open-source UI draws no lineage, so descriptions give it too."""
    table, traced = shape(step.model), subjects.lineage(step)
    origins = {name: f" From {', '.join(f'`{t}.{c}`' for t, c in sources)}." for name, sources in traced.items()}
    described = [
        dg.TableColumn(
            c.name, c.sql_type, c.description + origins.get(c.name, ""), dg.TableColumnConstraints(c.nullable)
        )
        for c in table.columns
    ]
    deps = {name: [dg.TableColumnDep(scope.key(t), c) for t, c in sources] for name, sources in traced.items()}
    found = {"dagster/column_schema": dg.TableSchema(described), "key": ", ".join(table.key) or "none"}
    return found | ({"dagster/column_lineage": dg.TableColumnLineage(deps)} if deps else {})


def version(records: Sequence[Record]) -> dg.DataVersion:
    return dg.DataVersion("-".join(record.digest for record in records) or "empty")


def rules(build: Build) -> dict[str, str]:
    """The rules that differ from firmcap.toml, as an asset's metadata and as a run's tag."""
    differing = differing_rules(build.layout, build.answer("year"), build.rules)
    return {"rules_differ": ", ".join(differing)} if differing else {}


def materializations(
    scope: Scope, build: Build, finished: Finished, names: Sequence[str]
) -> Iterator[dg.AssetMaterialization]:
    """The events that report some tables, or the outputs, of a finished product outside their own steps."""
    snapshot, year, differing = build.store.snapshot_by_id(finished.build), str(finished.year), rules(build)
    tables = build.store.tables(snapshot.records)
    for name in names:
        if step := steps().get(name):
            records = tables.get(name, [])
            tags = {"dagster/data_version": version(records).value, "dagster/data_version_is_user_provided": "true"}
            shown = contents(build, step, records) | differing
            yield dg.AssetMaterialization(scope.key(name), None, shown, year if step.years else None, tags)
        else:
            yield dg.AssetMaterialization(scope.key(name), None, outputs(build, finished) | differing, year)


def contents(build: Build, step: Step, records: Sequence[Record]) -> dict[str, Any]:
    rows = sum(record.rows for record in records)
    found: dict[str, Any] = {
        "dagster/row_count": rows,
        "years": ", ".join(str(record.year) for record in records if record.year) or None,
        "files": sum(len(record.sources) for record in records) or None,
        "skipped": next((record.skipped for record in records if record.skipped), None),
        "warnings": bullets([warning for record in records for warning in record.warnings]),
    }
    if rows:
        cells = ", ".join(
            f"round({identifier(c.name)}, 4)::varchar" if c.sql_type == "DOUBLE" else f"{identifier(c.name)}::varchar"
            for c in shape(step.model).columns
        )
        first = build.db.cursor().execute(f"select {cells} from ({build.store.rows(records)}) limit {_PREVIEW_ROWS}")
        found["preview"] = grid([c.name for c in shape(step.model).columns], first.fetchall())
        found["totals"] = _totals(build, step, records)
    return {name: value for name, value in found.items() if value is not None}


def _totals(build: Build, step: Step, records: Sequence[Record]) -> dg.MetadataValue[str] | None:
    """The fleet's MW and dollars by month, for a table with one row for each resource and month."""
    table = shape(step.model)
    by = [name for name in table.key if name != "resource_id"]
    summed = [column.name for column in table.columns if column.name.endswith(("_mw", "_usd"))]
    if not (summed and "resource_id" in table.key and by[1:] == ["month"] and by[0].endswith("year")):
        return None
    sums = ", ".join(f"format('{{:,.0f}}', sum({name}))" for name in summed)
    query = f"select {', '.join(by)}, {sums} from ({build.store.rows(records)}) group by all order by all"
    return grid([*by, *summed], build.db.cursor().execute(query).fetchall()[-12:])


def outputs(build: Build, finished: Finished) -> dict[str, Any]:
    found = {
        "build": finished.build,
        **{summary.title: grid(summary.headers, summary.rows) for summary in finished.summaries},
        "chart": _first_chart(build, finished),
        "warnings": bullets(finished.warnings),
        "files": bullets([str(path) for path in finished.files]),
    }
    return {name: value for name, value in found.items() if value is not None}


def _first_chart(build: Build, finished: Finished) -> dg.MetadataValue[str] | None:
    """The chart that opens the product's report. It is drawn already."""
    entry = Ledger.read(build.store, finished.year).entries.get(finished.product)
    chart = _CHART.search(entry.part.html) if entry else None
    if not chart:
        return None
    on_white = chart["svg"].replace("<svg ", '<svg style="background: white" ', 1)
    image = f"data:image/svg+xml;base64,{base64.b64encode(on_white.encode()).decode()}"
    return dg.MetadataValue.md(f"{_text(html.unescape(chart['title']))}\n\n![chart]({image})")


def grid(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> dg.MetadataValue[str]:
    lines = [[_text(cell) for cell in row] for row in (header, *rows)]
    lines.insert(1, ["---"] * len(header))
    return dg.MetadataValue.md("\n".join(f"| {' | '.join(line)} |" for line in lines))


def bullets(lines: Sequence[str]) -> dg.MetadataValue[str] | None:
    return dg.MetadataValue.md("\n".join(f"- {_text(line)}" for line in dict.fromkeys(lines))) if lines else None


def _text(value: Any) -> str:
    """A value as Markdown that shows it and does nothing else."""
    written = "" if value is None else str(value)
    return _PUNCTUATION.sub(r"\\\g<0>", " ".join(written.split()))
