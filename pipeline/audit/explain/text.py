"""An explanation as text for the terminal."""

from calendar import month_abbr, month_name
from collections.abc import Iterator

from firmcap.pipeline.audit.explain.case import n, place
from firmcap.pipeline.audit.lists import Row
from firmcap.pipeline.audit.wording import WIDTH, adding_up, count, heading, mw, paragraph, signed, table
from firmcap.pipeline.errors import some
from firmcap.pipeline.outputs.numbers import number
from firmcap.pipeline.rules.written import as_toml

_COSTLIEST, _LEFT_OUT_A_RULE = 10, 3
_RECORD = ("nature of work", "from (Pacific)", "to", ">most MW", "source")


def as_text(found: Row) -> str:
    sections = (_opening, _steps, _outages, _left_out, _months, _rules)
    return "\n\n".join(text for section in sections if (text := "\n".join(section(found))))


def _opening(found: Row) -> Iterator[str]:
    who = f"{found['resource_id']} ({found['name']})" if found["name"] else found["resource_id"]
    when = f"{month_name[found['month']]} {found['list']}"
    yield heading(f"{who}: {found['fuel']}, {when}, method {found['method']}", found["labels"])
    if found["nqc_mw"] is None:
        yield "It cannot be counted, so its NQC is empty."
    elif found["dqc_mw"] is not None:
        less = found["dqc_mw"] - found["nqc_mw"]
        beside = f"{mw(less)} MW less than" if round(less, 2) else "the same as"
        yield f"Its NQC is {mw(found['nqc_mw'])} MW, {beside} its deliverable QC (DQC), which it must offer."
    if taken := {cause: amount for cause, amount in found["reductions_mw"].items() if abs(amount) >= 0.005}:
        amounts = adding_up((-amount for amount in taken.values()), found["pmax_mw"])
        parts = (f"{cause.replace('qc', 'QC')} {signed(amount)}" for cause, amount in zip(taken, amounts, strict=True))
        yield paragraph(f"From its Pmax of {mw(found['pmax_mw'])} MW: {', '.join(parts)}.")
    if found["note"]:
        yield paragraph(f"Note: {found['note']}")
    if found["changed_files"]:
        yield paragraph(f"Changed or gone since this build, so lines may have moved: {some(found['changed_files'])}.")


def _steps(found: Row) -> Iterator[str]:
    width = max(len(step["name"]) for step in found["steps"])
    for step in found["steps"]:
        value = step["value"]
        shown = "empty" if value is None else f"{mw(value)} MW" if step["unit"] else number(value, ".6f")
        head = f"  {step['name']:<{width}}  {shown:>12}  "
        source = place(step["source_file"], step["source_line"])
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


def _outages(found: Row) -> Iterator[str]:
    if not (outages := found["outages"]):
        return
    shown, rest = outages[:_COSTLIEST], outages[_COSTLIEST:]
    whole = sum(row["lost_mw"] for row in outages)
    lost = adding_up([*(row["lost_mw"] for row in shown), sum(row["lost_mw"] for row in rest)])
    rows = [
        [mw(part), number(row["factor_lost"], ".6f"), _name(row, found), *_record(row)]
        for part, row in zip(lost, shown, strict=False)
    ]
    if rest:
        factor = number(sum(row["factor_lost"] for row in rest), ".6f")
        rows.append([mw(lost[-1]), factor, count(len(rest), "other"), *[""] * len(_RECORD)])
    factor = n(sum(row["factor_lost"] for row in outages))
    yield f"What takes {factor} from the factor, and so {mw(whole)} MW from the NQC:"
    yield table([">MW lost", ">factor", "outage", *_RECORD], rows)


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
    """An outage's ID, with its resource where that is another member of the pool."""
    owner = "" if row["resource_id"] == found["resource_id"] else f" of {row['resource_id']}"
    return f"{row['outage_id']}{owner}"


def _record(row: Row) -> list[str | None]:
    source = place(row["source_file"], row["source_line"])
    if len(row["rows"] or ()) > 1:
        source = f"{source} (+{len(row['rows']) - 1})"
    return [row["nature_of_work"], row["start"], row["end"], None if source is None else mw(row["most_mw"]), source]


def _months(found: Row) -> Iterator[str]:
    months = found["months"]
    rows = [[name, *(mw(row[f"{name.lower()}_mw"]) for row in months)] for name in ("DQC", "NQC")]
    yield "By month, MW (--month explains another):"
    yield table(["", *(f">{month_abbr[row['month']]}" for row in months)], rows)


def _rules(found: Row) -> Iterator[str]:
    yield "Rules:"
    for rule in found["rules"]:
        yield paragraph(f"{rule['rule']} = {as_toml(rule['value'])}", "  ", "    ")
        yield paragraph(rule["citation"], "      ")
