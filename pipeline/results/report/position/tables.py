"""The product's tables as people read them: for every LSE, or for one."""

import polars as pl

from firmcap.pipeline.results.outputs.blocks import MONTHS, Col, Grid, in_words
from firmcap.pipeline.results.outputs.reported import ReportContext
from firmcap.pipeline.results.positions import TESTS, name_binding

LEVELS = {"lse": "LSE", "lra": "LRA", "system": "system", "fleet": "fleet"}
MONTH_NAME = pl.col("month").replace_strict(dict(enumerate(MONTHS, 1)), return_dtype=pl.String)
_LSE, _MONTH = Col("lse", "LSE"), Col("month", "Month")


def rows_of(built: ReportContext, table: str, lse: str | None) -> pl.DataFrame:
    """A table's rows, LSEs before the parties that sum them up. With `lse`, its own alone."""
    rows = built.table(table)
    level = [pl.col("level").cast(pl.Enum(list(LEVELS)))] if "level" in rows.columns else []
    return (rows if lse is None else rows.filter(lse=lse)).sort(*level, "lse", "month", maintain_order=True)


def by_month(title: str, positions: pl.DataFrame, caption: str = "", spec: str = ",.2f") -> Grid:
    """A row for each party and local area, and a column for each month."""
    keys = [_LSE, *([Col("local_area", "Local area")] if positions["local_area"].is_not_null().any() else [])]
    months = [MONTHS[month - 1] for month in positions["month"].unique().sort()]
    wide = positions.with_columns(MONTH_NAME).pivot("month", index=[key.name for key in keys], values="position_mw")
    return Grid(title, wide, [*keys, *(Col(month, month, spec) for month in months)], caption)


def positions_grid(positions: pl.DataFrame) -> Grid:
    binding = pl.Series([name_binding(row) for row in positions.iter_rows(named=True)], dtype=pl.String)
    named = (pl.col(name).replace(words) for name, words in (("test", TESTS), ("level", LEVELS)))
    columns = [
        *(_LSE, Col("level", "Level"), _MONTH, Col("test", "Test"), Col("local_area", "Local area")),
        *_megawatts(required_mw="Required", counted_mw="Counted", position_mw="Position"),
        *(Col("binding", "What binds"), Col("trade_date", "Showings of"), Col("note", "Note")),
    ]
    caption = "Position = counted − required, so a negative one is a shortfall."
    return Grid("Positions", positions.with_columns(MONTH_NAME, *named, binding=binding), columns, caption)


def stacks_grid(stacks: pl.DataFrame) -> Grid:
    """A row for each LSE, month and layer, and a column for each hour."""
    layers = {f"{name}_mw": name.title() for name in ("required", "firm", "wind", "solar", "storage", "charging")}
    days = stacks.group_by("lse", "month", maintain_order=True).agg(*layers).rename(layers).with_row_index("day")
    hours = {f"HE{hour}": pl.col("value").list.get(hour - 1) for hour in range(1, 25)}
    rows = (
        days.unpivot(index=["day", "lse", "month"]).sort("day", maintain_order=True).with_columns(MONTH_NAME, **hours)
    )
    caption = (
        "MW. Firm + wind + solar + storage is at least required + position in every hour, and charging comes out of "
        "what is above that. Storage includes hybrids, and firm includes demand response."
    )
    columns = [_LSE, _MONTH, Col("variable", "MW of"), *(Col(hour, hour, ",.2f") for hour in hours)]
    return Grid("Hourly stacks", rows, columns, caption)


def flex_grid(flex: pl.DataFrame) -> Grid:
    shown = _megawatts(flex1_mw="Flex1", flex2_mw="Flex2", flex3_mw="Flex3", counted_mw="Counted")
    needed = _megawatts(required_mw="Required", peak_mw="Of it peak", super_peak_mw="Of it super-peak")
    caption = "Counted = flex1 + min(flex2 + min(flex3, super-peak), peak + super-peak)."
    return Grid("Flexible categories", flex.with_columns(MONTH_NAME), [_LSE, _MONTH, *shown, *needed], caption)


def problems_grid(problems: pl.DataFrame) -> Grid:
    source = pl.format("{}, line {}", "source_file", "source_line")
    rows = problems.with_columns(MONTH_NAME, in_words("problem").str.replace("efc", "EFC"), source=source)
    columns = [
        *(_LSE, _MONTH, Col("resource_id", "Resource"), Col("problem", "Problem")),
        *_megawatts(shown_mw="Shown", counted_mw="Counted"),
        *(Col("detail", "Why", minor=True), Col("source", "Source", minor=True)),
    ]
    return Grid("Showings cut", rows, columns, "Each is given on the day of its month on which it loses most.")


def margins_grid(built: ReportContext) -> Grid:
    margins = [Col("reserve_margin", "Reserve margin", ".2%"), Col("equivalent_margin", "Equivalent margin", ".2%")]
    columns = [_MONTH, *_megawatts(dqc_mw="DQC", nqc_mw="NQC"), *margins]
    caption = "Equivalent margin = (1 + reserve margin) × NQC / DQC − 1, over the whole list."
    return Grid("Margins", built.table("equivalent_margins").with_columns(MONTH_NAME), columns, caption, folded=True)


def _megawatts(**labels: str) -> list[Col]:
    return [Col(name, f"{label} MW", ",.2f") for name, label in labels.items()]
