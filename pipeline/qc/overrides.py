"""Manual adjustments of QC."""

from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some


def define_overrides(run: Run) -> None:
    """Makes `overrides` readable, with one sound value for each resource and month."""
    run.define("qc/overrides", year=run.year)
    bad = run.sql(
        """select place, value from overrides
        where qc_mw is null or not isfinite(qc_mw) or qc_mw < 0 order by source_file, source_line"""
    ).fetchall()
    if bad:
        place, value = bad[0]
        raise FirmcapError(f"{place}, column value: {value!r} is not a QC. Write a number of MW, 0 or more.")
    twice = run.sql(
        """select resource_id, month, string_agg(place || ' (' || value || ')', ' and ' order by place)
        from overrides group by all having count(*) > 1 order by all"""
    ).fetchall()
    if twice:
        resource, month, places = twice[0]
        raise FirmcapError(
            f"Adjustments set the QC of {resource} twice for month {month}: {places}. Keep one."
        )


def warn_of_odd_overrides(run: Run) -> None:
    """Names the adjustments that change nothing, and those above Pmax."""
    for finding, condition in (
        ("match no resource and month on the list, and change nothing", "count(pmax_mw) = 0"),
        ("are above Pmax, and are applied as written", "bool_or(qc_mw > pmax_mw)"),
    ):
        rows = run.sql(
            f"""select resource_id || ' (' || place || ')'
            from overrides left join resource_months using (resource_id, month)
            group by all having {condition} order by all"""
        ).fetchall()
        if rows:
            run.warn(f"These adjustments of QC for {run.year} {finding}: {some([row[0] for row in rows])}.")
