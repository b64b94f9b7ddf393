"""The explanation of a position as text for the terminal."""

from calendar import month_abbr, month_name
from collections.abc import Iterator
from itertools import groupby

from firmcap.pipeline.core.errors import some
from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.explain.case import place
from firmcap.pipeline.results.explain.text import list_rules
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.positions import TESTS, name_test
from firmcap.pipeline.results.wording import count, heading, mw, paragraph, signed, table

_SUPPLY = ("firm_mw", "wind_mw", "solar_mw", "storage_mw")
_MOST_RESOURCES = 40
_REQUIRED_BY = {
    "slice": "lse_forecast",
    "system": "lse_forecast",
    "local": "local_requirements",
    "flex": "the flexible allocation",
}


def as_text(found: Row) -> str:
    sections = (_opening, _requirements, _stack, _shaped, _showings, _flexibility, _doubts, _months, list_rules)
    return "\n\n".join(text for section in sections if (text := "\n".join(section(found))))


def _opening(found: Row) -> Iterator[str]:
    title = f"{found['lse']}: {month_name[found['month']]} {found['compliance_year']}"
    yield heading(title, found["labels"], found["caveats"])
    yield from map(paragraph, found["notices"])
    for row in found["positions"]:
        yield paragraph(f"{name_test(row)}. {row['words']}", "  ", "  ")
    if not found["positions"]:
        yield "It has showings, but no forecast or other requirement for this month, and so no position."
    elif found["positions"][0]["level"] == "lse":
        for test in [test for test in TESTS if test not in {row["test"] for row in found["positions"]}]:
            reason = found["tests_left_out"].get(test, f"{_REQUIRED_BY[test]} has no row for it in this month")
            yield paragraph(f"{TESTS[test]}. Not tested: {reason}.", "  ", "  ")


def _requirements(found: Row) -> Iterator[str]:
    margin = f"(1 + {found['reserve_margin']:g})"
    for row in found["requirements"]:
        what = f"In {row['local_area']}" if row["local_area"] else f"At its peak, HE{row['hour_ending']},"
        how = "× the area's August NQC / DQC" if row["local_area"] else f"of load × {margin}"
        yield paragraph(f"{what} it needs {mw(row['required_mw'])} MW: {mw(row['given_mw'])} MW {how} ({place(row)}).")
    if found["peak_day"]:
        yield paragraph(
            f"It needs the system's load of {found['peak_day']} × {margin}. Wind and solar are the exceedance of the "
            "system's output in that month, and every other resource counts its NQC."
        )


def _stack(found: Row) -> Iterator[str]:
    if not (stack := found["stack"]):
        return
    yield "The worst day, MW. Storage is placed for the best position; a negative balance is a shortfall:"
    rows = [
        [
            hour["hour_ending"],
            *(mw(hour[key]) for key in ("required_mw", *_SUPPLY)),
            signed(sum(hour[key] for key in _SUPPLY) - hour["required_mw"]),
        ]
        for hour in stack
    ]
    yield table([">HE", ">required", ">firm", ">wind", ">solar", ">storage", ">balance"], rows)
    if batteries := [row for row in found["slice_resources"] if row["hours"] is not None]:
        given, drawn, spare = (
            mw(sum(hour[key] for hour in stack)) for key in ("storage_mw", "charging_mw", "spare_mw")
        )
        power, energy = sum(r["counted_mw"] for r in batteries), sum(r["counted_mw"] * r["hours"] for r in batteries)
        yield paragraph(
            f"Storage and hybrids have {mw(power)} MW and {mw(energy)} MWh, and give {given} MWh. Charging takes "
            f"{drawn} of the {spare} MWh that are spare at the position of {signed(stack[0]['position_mw'])} MW."
        )


def _shaped(found: Row) -> Iterator[str]:
    if shaped := [row for row in found["slice_resources"] if row["role"] != "firm"]:
        yield "What does not count flat:"
        rows = [[row["resource_id"], row["role"], mw(row["counted_mw"]), _shape(row)] for row in shaped]
        yield table(["resource", "as", ">counted MW", "gives"], rows[:_MOST_RESOURCES])
        if rows[_MOST_RESOURCES:]:
            yield f"  --format json has the {count(len(rows) - _MOST_RESOURCES, 'other')}."


def _shape(row: Row) -> str:
    if row["factors"]:
        source = f" ({place(row)})" if row["source_file"] else ""
        return f"{mw(row['rated_mw'])} MW × its {row['basis']} profile{source}"
    if row["hours"] is None:
        return "that much in the availability assessment hours"
    efficiency = f"efficiency {row['efficiency']:g}" if row["efficiency"] else "self-charged"
    return f"{row['hours']:.4g} hours, {efficiency}" + (f" (default for {row['defaults']})" if row["defaults"] else "")


def _showings(found: Row) -> Iterator[str]:
    for day, group in groupby(found["showings"], lambda row: row["trade_date"]):
        own = list(group)
        yield f"Showings on {day}. Counted = shown × min(1, DQC / shown by all) × NQC / DQC:"
        rows = [
            [
                row["resource_id"],
                *_cut(row),
                number(row["availability_factor"], ".4f"),
                mw(row["counted_mw"]),
                _rows(row),
            ]
            for row in own
        ]
        shown, counted = (mw(sum(row[key] for row in own)) for key in ("shown_mw", "counted_mw"))
        header = ["resource", ">shown", ">by all", ">DQC", ">NQC/DQC", ">counted", "source"]
        yield table(header, [*rows, ["Total", shown, "", "", "", counted, ""]])


def _flexibility(found: Row) -> Iterator[str]:
    if flex := found["flexibility"]:
        one, two, three, peak, top = (mw(flex[f"{k}_mw"]) for k in ("flex1", "flex2", "flex3", "peak", "super_peak"))
        yield "Flexible MW = flex1 + min(flex2 + min(flex3, super-peak), peak + super-peak)"
        yield f"  = {one} + min({two} + min({three}, {top}), {peak} + {top}) = {mw(flex['counted_mw'])}"
    if own := found["flex_showings"]:
        yield f"Flexible showings on {own[0]['trade_date']}. The limit is the EFC, or the DQC where that is unknown:"
        rows = [[r["resource_id"], f"flex{r['flex_category']}", *_cut(r), mw(r["counted_mw"]), _rows(r)] for r in own]
        yield table(["resource", "as", ">shown", ">by all", ">limit", ">counted", "source"], rows)


def _doubts(found: Row) -> Iterator[str]:
    if found["problems"]:
        yield "Showings that are cut or left out:"
    for row in found["problems"]:
        yield paragraph(
            f"{row['resource_id']}, {row['problem']}: {mw(row['counted_mw'])} of {mw(row['shown_mw'])} MW count on "
            f"{row['trade_date']}. {row['detail']} ({place(row)})",
            "  ",
            "  ",
        )
    if parts := found["part_month_showings"]:
        yield "Showings for a part of the month. Each test takes the day with the least MW:"
        rows = [
            [r["resource_id"], r["product"], mw(r["shown_mw"]), r["start_date"], r["end_date"], place(r)] for r in parts
        ]
        yield table(["resource", "as", ">shown", "from", "to", "source"], rows)


def _months(found: Row) -> Iterator[str]:
    by_test: dict[str, dict[int, float]] = {}
    for row in sorted(found["months"], key=lambda row: [*TESTS].index(row["test"])):
        by_test.setdefault(name_test(row), {})[row["month"]] = row["position_mw"]
    if by_test:
        months = sorted({row["month"] for row in found["months"]})
        yield "Position by month, MW (--month explains another):"
        rows = [[name, *(number(own.get(month), "+,.0f") for month in months)] for name, own in by_test.items()]
        yield table(["", *(f">{month_abbr[month]}" for month in months)], rows)


def _cut(row: Row) -> list[str]:
    return [mw(row[key]) for key in ("shown_mw", "all_shown_mw", "limit_mw")]


def _rows(showing: Row) -> str:
    return some([place(row) for row in showing["rows"]], 3)
