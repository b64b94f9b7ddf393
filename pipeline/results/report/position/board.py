"""The grid of LSEs by months, coloured by position, and the data from which its script draws each stack."""

from importlib.resources import files

import polars as pl

from firmcap.pipeline.core.numbers import number
from firmcap.pipeline.results.lists import Row
from firmcap.pipeline.results.outputs.blocks import MONTHS, Widget
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.positions import SHORT_MW, TESTS, describe_position, name_test
from firmcap.pipeline.results.report.position.tables import LEVELS

_SERIES = ("required_mw", "firm_mw", "wind_mw", "solar_mw", "storage_mw", "charging_mw", "position_mw")
# A position beyond this share of its requirement takes the darker colour.
_WIDE_SHARE = 0.1


def position_board(built: ReportContext, positions: pl.DataFrame, stacks: pl.DataFrame) -> Widget:
    """A table for each test, in which a cell opens that LSE's month. For local areas, a cell is the least of them."""
    from jinja2 import Environment, StrictUndefined

    parties = {name: place for place, name in enumerate(positions["lse"].unique(maintain_order=True))}
    grids: dict[str, dict[tuple[str, str], dict[int, Row]]] = {}
    months: dict[str, Row] = {}
    for test in TESTS:
        for row in positions.filter(test=test).sort("local_area", maintain_order=True).iter_rows(named=True):
            key = f"{parties[row['lse']]}-{row['month']}"
            month = months.setdefault(key, {"lse": row["lse"], "month": row["month"], "tests": []})
            month["tests"].append([name_test(row), describe_position(row), row["position_mw"] <= SHORT_MW])
            if test == "slice":
                month["binding_hour"] = row["hour_ending"] if row["binding"] == "hour" else None
            cells = grids.setdefault(test, {}).setdefault((row["lse"], LEVELS[row["level"]]), {})
            if row["month"] not in cells or row["position_mw"] < cells[row["month"]]["mw"]:
                cells[row["month"]] = _cell(row) | {"key": key}
    for day in stacks.group_by("lse", "month").agg(pl.col(_SERIES).round(2)).iter_rows(named=True):
        months[f"{parties[day['lse']]}-{day['month']}"]["stack"] = {name: day[name] for name in _SERIES}

    template = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True).from_string(_static("html"))
    # The tabs count LSEs, as the headline does, and not their authorities or the system.
    short = positions.filter(pl.col("position_mw") <= SHORT_MW, level="lse").group_by("test").agg(pl.n_unique("lse"))
    markup = template.render(
        several=len(parties) > 1, grids=grids, titles=TESTS, months=MONTHS, short=dict(short.rows()), wide=_WIDE_SHARE
    )
    first = min(
        (cell for cells in next(iter(grids.values())).values() for cell in cells.values()), key=lambda c: c["mw"]
    )
    data = {"year": built.year, "labels": list(built.labels), "first": first["key"], "months": months}
    return Widget("positions", markup, _static("css"), _static("js"), data)


def _cell(position: Row) -> Row:
    """A position with as many decimals as it takes not to read as 0."""
    mw = position["position_mw"]
    tone = ("short" if mw <= SHORT_MW else "met") + " far" * (abs(mw) > _WIDE_SHARE * position["required_mw"])
    places = 0 if abs(mw) >= 9.95 or abs(mw) < -SHORT_MW else 1 if abs(mw) >= 0.095 else 2
    return {"mw": mw, "tone": tone, "text": number(mw, f"+,.{places}f").replace("-", "−")}


def _static(kind: str) -> str:
    return files(__package__).joinpath("static", f"board.{kind}").read_text(encoding="utf-8")
