"""What changed from one list to another, in parts that add up to the change."""

from dataclasses import dataclass

import polars as pl

from firmcap.pipeline.core.layout import Layout
from firmcap.pipeline.core.store.built import StoredBuild
from firmcap.pipeline.methods.ucap import methods
from firmcap.pipeline.results import lists
from firmcap.pipeline.results.diff.text import as_text
from firmcap.pipeline.results.labels import caveats_of, label_names
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.notices import notices


@dataclass(frozen=True, repr=False)
class Difference:
    """`resources` has a row for each resource and month that differs, and `months` the lists' totals.

    `rules`, `files` and `corrections` are those that differ, and `notices` say which list is out of date.
    Printing it gives the text of `firmcap diff`.
    """

    before: str
    after: str
    labels: list[str]
    months: pl.DataFrame
    resources: pl.DataFrame
    rules: list[Row]
    files: list[Row]
    notices: list[str]
    corrections: list[Row]
    caveats: list[str]

    def __repr__(self) -> str:
        return as_text(self)


def diff(layout: Layout, before: int | str, after: int | str, month: int | str | None = None) -> Difference:
    """Sets two lists side by side, month by month. Each is a year, or a published version such as "2026@1"."""
    month = lists.parse_month(month)
    a, b = lists.open_list(layout, before), lists.open_list(layout, after)
    with a.db, b.db:
        for name, built in (("before", a), ("after", b)):
            terms = built.select("diff/list_terms", **method_terms()).pl()
            b.register(f"terms_{name}", terms.filter(month=month) if month else terms)
            if "resource_attributes" not in built.records:
                built.view("diff/no_corrections", "resource_attributes")
            b.register(f"corrections_{name}", built.select("diff/corrections", year=built.year).pl())
        b.define("diff/list_changes")
        b.define("diff/changed_corrections", month=month)
        corrections = lists.rows(b.sql("from changed_corrections"))
        resources = b.select("diff/corrected_changes").pl()
        months = b.select("diff/month_totals", month=month).pl()
    labels, caveats = (find(a.snapshot.rules, b.snapshot.rules) for find in (label_names, caveats_of))
    sides = {str(before): a, str(after): b}
    stale = [text for name, built in sides.items() for text in notices(layout, name, built)]
    return Difference(
        str(before), str(after), labels, months, resources, _rules(a, b), _files(a, b), stale, corrections, caveats
    )


def method_terms() -> dict[str, list[str]]:
    """What `diff/list_terms` needs to know of the counting methods."""
    return {term: [m.name for m in methods.PRECEDENCE if getattr(m, term)] for term in ("on_pmax", "poi_limit")}


def _rules(a: StoredBuild, b: StoredBuild) -> list[Row]:
    """The rules that differ, of those that either build read."""
    used = {*a.rules_used, *b.rules_used}
    before, after = lists.rule_values(a), lists.rule_values(b)
    return [
        {"rule": key, "before": before.get(key), "after": after.get(key), "citation": b.snapshot.citations.get(key)}
        for key in sorted(before | after)
        if (key in used or key.partition(".")[0] in used) and before.get(key) != after.get(key)
    ]


def _files(a: StoredBuild, b: StoredBuild) -> list[Row]:
    """The input files that differ, each with its SHA-256 in both builds."""
    before, after = a.sources, b.sources
    return [
        {
            "file": name,
            "status": "added" if name not in before else "changed" if name in after else "removed",
            "before": before.get(name),
            "after": after.get(name),
        }
        for name in sorted(before | after)
        if before.get(name) != after.get(name)
    ]
