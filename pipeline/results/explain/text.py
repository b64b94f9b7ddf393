"""An explanation as text for the terminal."""

from calendar import month_abbr, month_name
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number, rounded
from firmcap.pipeline.core.rules.written import as_toml
from firmcap.pipeline.results.explain.case import figure, place
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.wording import (
    WIDTH,
    adding_up,
    apportioned,
    count,
    heading,
    mw,
    paragraph,
    signed,
    table,
    yes_or_no,
)

_COSTLIEST, _LEFT_OUT_A_RULE = 10, 3
_RECORD = ("nature of work", "from (Pacific)", "to", ">most MW", "source")
_ORIGINS = {
    "resources": "Given in {}",
    "units": "Made from its units, of which the first is in {}",
    "reports": "Taken from the outage report {}",
    "corrections": "Corrected in {}",
    "inferred": "Inferred from {}",
    "default": "Assumed by default, as no file gives them",
}
_SHARED = {
    "hybrid": "outages and dynamic limits share the cap of Pmax, and another limit may hold the NQC",
    "import": "an import's outages and cuts share the cap of what it showed",
    "eford": "another limit may hold the NQC, and another year may become the worst",
}


def as_text(found: Row) -> str:
    sections = (_opening, _steps, _flags, _attributes, _outages, _left_out, _months, list_rules)
    return "\n\n".join(text for section in sections if (text := "\n".join(section(found))))


def _opening(found: Row) -> Iterator[str]:
    who = f"{found['resource_id']} ({found['name']})" if found["name"] else found["resource_id"]
    when = f"{month_name[found['month']]} {found['list']}"
    fuel = "fuel unknown" if any(flag["flag"] == "fuel_unknown" for flag in found["flags"]) else found["fuel"]
    yield heading(f"{who}: {fuel}, {when}, method {found['method']}", found["labels"], found["caveats"])
    yield from map(paragraph, found["notices"])
    if found["nqc_mw"] is None:
        yield "It cannot be counted, so its NQC is empty."
    elif found["method"] == "ineligible":
        yield "It is not eligible for resource adequacy, so its DQC and NQC are 0 MW."
    elif found["dqc_mw"] is not None:
        less = rounded(found["dqc_mw"], 2) - rounded(found["nqc_mw"], 2)
        beside = f"{mw(less)} MW less than" if less else "the same as"
        yield f"Its NQC is {mw(found['nqc_mw'])} MW, {beside} its deliverable QC (DQC). It must offer the DQC."
    if parts := [f"{cause.replace('qc', 'QC')} {signed(part)}" for cause, part in _changes(found).items() if part]:
        yield paragraph(f"From its Pmax of {mw(found['pmax_mw'])} MW: {', '.join(parts)}.")
    if found["note"]:
        yield paragraph(f"Note: {found['note']}")
    if found["changed_files"]:
        yield paragraph(f"Changed or gone since this build, so lines may have moved: {some(found['changed_files'])}.")


def _changes(found: Row) -> dict[str, float]:
    """Each stage's change, rounded so as to lead from one printed figure to the next."""
    taken = found["reductions_mw"]
    return dict(zip(taken, adding_up((-amount for amount in taken.values()), found["pmax_mw"]), strict=True))


def _steps(found: Row) -> Iterator[str]:
    width = max(len(step["name"]) for step in found["steps"])
    for step in found["steps"]:
        value = step["value"]
        shown = "empty" if value is None else f"{mw(value)} MW" if step["unit"] else number(value, ".6f")
        head = f"  {step['name']:<{width}}  {shown:>12}  "
        source = place(step)
        if source and step["source_rows"] > 1:
            source += f", and {count(step['source_rows'] - 1, 'more row')}"
        why = paragraph(step["why"], " " * len(head))
        if source:
            cited = paragraph(f"({source})")
            why += f" {cited}" if len(why) + len(cited) < WIDTH else f"\n{' ' * len(head)}{cited}"
        yield f"{head}= {step['arithmetic']}\n{why}" if step["arithmetic"] else head + why.lstrip()
    if interval := found["interval"]:
        yield ""
        yield paragraph(
            f"With the days drawn again at random, {interval['confidence'] * 100:g}% of the WSAAFs lie between "
            f"{number(interval['low'], '.4f')} and {number(interval['high'], '.4f')}. That never changes the NQC."
        )


def _flags(found: Row) -> Iterator[str]:
    if found["flags"]:
        yield "To check:"
    for flag in found["flags"]:
        yield paragraph(f"{flag['flag']}: {flag['detail']}", "  ", "  ")


def _attributes(found: Row) -> Iterator[str]:
    if found["attributes"]:
        yield "Its attributes, and where they come from:"
    for _, group in groupby(found["attributes"], itemgetter("origin", "source_file", "source_line")):
        row, *others = group
        values = ", ".join(f"{own['attribute']} = {yes_or_no(own['value'])}" for own in (row, *others))
        since = f", from {row['effective_from']}" if row["effective_from"] else ""
        source = place(row)
        why = f". {row['reason']}" if row["reason"] else ""
        yield paragraph(f"{_ORIGINS[row['origin']].format(source)}{since}: {values}{why}", "  ", "  ")


def _outages(found: Row) -> Iterator[str]:
    if not (outages := found["outages"]):
        return
    shown, rest = outages[:_COSTLIEST], outages[_COSTLIEST:]
    whole = -_changes(found).get("availability", -sum(row["lost_mw"] for row in outages))
    lost = apportioned(
        [*(row["lost_mw"] for row in shown), *([sum(r["lost_mw"] for r in rest)] if rest else [])], whole
    )
    rows = [
        [mw(part), number(row["factor_lost"], ".6f"), _name(row, found), *_record(row)]
        for part, row in zip(lost, shown, strict=False)
    ]
    if rest:
        factor = number(sum(row["factor_lost"] for row in rest), ".6f")
        rows.append([mw(lost[-1]), factor, count(len(rest), "other"), *[""] * len(_RECORD)])
    factor = figure(sum(row["factor_lost"] for row in outages))
    yield f"What takes {factor} from the factor, and so {mw(whole)} MW from the NQC:"
    yield table([">MW lost", ">factor", "outage", *_RECORD], rows)
    if sharing := [row for row in shown if row["shares_cap_with"]]:
        pairs = "; ".join(f"{row['outage_id']} with {some(row['shares_cap_with'], 3)}" for row in sharing)
        yield paragraph(
            "* At times it adds up with other outages to more than Pmax, and they share the loss. "
            f"An exemption returns less than its MW lost, and maybe nothing: {pairs}.",
            "  ",
            "  ",
        )
    if found["method"] in _SHARED:
        yield paragraph(f"An exemption can return another amount than the MW lost: {_SHARED[found['method']]}.", "  ")


def _left_out(found: Row) -> Iterator[str]:
    by_rule: dict[tuple[str, str], list[Row]] = {}
    for row in found["left_out"]:
        by_rule.setdefault((row["rule"], row["why"]), []).append(row)
    for place_in_text, ((rule, why), outages) in enumerate(by_rule.items()):
        largest = f" The largest {_LEFT_OUT_A_RULE}:" if len(outages) > _LEFT_OUT_A_RULE else ""
        if place_in_text:
            yield ""
        yield paragraph(f"Left out by {rule}, {count(len(outages), 'outage')}: {why.rstrip('.')}.{largest}")
        rows = [[row["outage_id"], row["outage_type"], *_record(row)] for row in outages[:_LEFT_OUT_A_RULE]]
        yield table(["outage", "type", *_RECORD], rows)


def _name(row: Row, found: Row) -> str:
    """An outage's ID, with its resource where a pool answers for it."""
    owner = f" of {row['resource_id']}" if found["method"] in ("import", "demand_response") else ""
    return f"{row['outage_id']}{owner}{' *' if row['shares_cap_with'] else ''}"


def _record(row: Row) -> list[str | None]:
    source = place(row)
    if len(row["rows"] or ()) > 1:
        source = f"{source} (+{len(row['rows']) - 1})"
    end = f"{row['end']} (no end given)" if row["end_assumed"] else row["end"]
    return [row["nature_of_work"], row["start"], end, None if source is None else mw(row["most_mw"]), source]


def _months(found: Row) -> Iterator[str]:
    months = found["months"]
    rows = [[name, *(mw(row[f"{name.lower()}_mw"]) for row in months)] for name in ("DQC", "NQC")]
    yield "By month, MW (--month explains another):"
    yield table(["", *(f">{month_abbr[row['month']]}" for row in months)], rows)


def list_rules(found: Row) -> Iterator[str]:
    yield "Rules:"
    for rule in found["rules"]:
        yield paragraph(f"{rule['rule']} = {as_toml(rule['value'])}", "  ", "    ")
        yield paragraph(rule["citation"], "      ")
