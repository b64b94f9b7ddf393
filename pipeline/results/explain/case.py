"""One resource in one month of one list, and the arithmetic that has been written down for it."""

from collections.abc import Iterable
from typing import Any

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.results.lists import Row, rows, rule_values


def figure(value: float) -> str:
    """A number in a sum: six decimals, which are enough to redo it to 0.01 MW, without idle zeros."""
    return number(value, ".6f").rstrip("0").rstrip(".")


def place(row: Row) -> str | None:
    """The file and line that a row comes from."""
    return f"{row['source_file']}, line {row['source_line']}" if row["source_file"] else None


def cited_rules(built: StoredBuild, keys: Iterable[str]) -> list[Row]:
    citations = built.snapshot.citations
    return [{"rule": key, "value": built.rule(key), "citation": citations.get(key, "the default")} for key in keys]


class Case:
    """`listed`, `qc` and `resource` are its rows of `nqc_list`, `qualifying_capacity` and `resource_months`."""

    def __init__(self, built: StoredBuild, listed: Row) -> None:
        self.built, self.listed, self.rule_values = built, listed, rule_values(built)
        built.sql("select 1", resource=listed["resource_id"], month=listed["month"], season=listed["season"])
        [self.qc] = self.of_month("qualifying_capacity")
        [self.resource] = self.of_month("resource_months")
        # A version that an earlier release published has neither attributes nor flags.
        self.attributes = {row["attribute"]: row for row in self.select_if("resource_attributes", "attributes")}
        made = built.records["resources"][0].facts.get("made_parents", {}) if self.attributes else {}
        for row in self.attributes.values():
            if row["origin"] == "resources" and listed["resource_id"] in made.get(row["source_file"], ()):
                row["origin"] = "units"
        self.flags = self.select_if("list_flags", "flags")
        self.steps: list[Row] = []
        self.rules: dict[str, None] = {}
        self.files = {row["source_file"] for row in self.attributes.values() if row["source_file"]}

    def rows(self, query: str, **values: object) -> list[Row]:
        """A query's rows. It may read `$resource`, `$month` and `$season`."""
        return rows(self.built.sql(query, **values))

    def select(self, file: str, **values: object) -> list[Row]:
        """The rows of `sql/explain/<file>.sql`."""
        return rows(self.built.select(f"explain/{file}", **values))

    def select_if(self, table: str, file: str) -> list[Row]:
        """The same, and no rows if the build lacks the table that the query reads."""
        return self.select(file) if self.built.has(table) else []

    def source_of(self, attribute: str) -> Row:
        """The input row behind one of the resource's attributes."""
        return self.attributes.get(attribute, self.resource)

    def of_month(self, table: str) -> list[Row]:
        return self.rows(f"from {table} where resource_id = $resource and month = $month")

    def cite(self, *keys: str) -> None:
        """Notes rules that applied, of those that the build knows."""
        known = self.built.snapshot.rules
        self.rules.update({key: None for key in keys if key.partition(".")[2] in known.get(key.partition(".")[0], ())})

    def rule(self, key: str) -> Any:
        self.cite(key)
        return self.rule_values[key]

    def step(
        self,
        name: str,
        value: float | None,
        why: str,
        arithmetic: str | None = None,
        source: Row | None = None,
        unit: str | None = "MW",
    ) -> None:
        """Writes down one line. `source` is a row with `source_file`, `source_line` and maybe `source_rows`."""
        file, line = (source["source_file"], source["source_line"]) if source else (None, None)
        self.files |= {file} if file else set()
        self.steps.append(
            {
                "name": name,
                "value": value,
                "unit": unit,
                "arithmetic": None if value is None else arithmetic,
                "why": why,
                "source_file": file,
                "source_line": line,
                "source_rows": source.get("source_rows", 1) if source and file else None,
            }
        )

    def adjustment(self, name: str, value: float, row: Row) -> None:
        source = {"source_file": row["adjustment_file"], "source_line": row["adjustment_line"]}
        self.step(name, value, f"set by an adjustment: {row['adjustment_reason']}", source=source)
