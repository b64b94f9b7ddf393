"""Manual adjustments of QC."""

from firmcap.pipeline.engine.run import Run
from firmcap.pipeline.errors import FirmcapError, some


def define_overrides(run: Run) -> None:
    """Makes `overrides` readable, with one sound value for each resource and month."""
    run.define("qc/overrides", year=run.year)
    bad = run.sql(
        """select source_file, source_line, value from overrides
        where qc_mw is null or not isfinite(qc_mw) or qc_mw < 0 order by all"""
    ).fetchone()
    if bad:
        raise FirmcapError(
            f"{bad[0]}, line {bad[1]}, column value: {bad[2]!r} is not a QC. Write a number of MW, 0 or more."
        )
    twice = run.sql(
        """select resource_id, month, string_agg(format('{}, line {} ({})', source_file, source_line, value), ' and '
            order by source_file, source_line)
        from overrides group by all having count(*) > 1 order by all"""
    ).fetchone()
    if twice:
        raise FirmcapError(
            f"Adjustments set the QC of {twice[0]} twice for month {twice[1]}: {twice[2]}. Keep one."
        )


def warn_of_odd_overrides(run: Run) -> None:
    """Names the adjustments that change nothing, and those above Pmax."""
    for finding, condition in (
        ("match no resource and month on the list, and change nothing", "count(pmax_mw) = 0"),
        ("are above Pmax, and are applied as written", "bool_or(qc_mw > pmax_mw)"),
    ):
        rows = run.sql(
            f"""select format('{{}} ({{}}, line {{}})', resource_id, overrides.source_file, overrides.source_line)
            from overrides left join resource_months using (resource_id, month)
            group by all having {condition} order by all"""
        ).fetchall()
        if rows:
            run.warn(f"These adjustments of QC for {run.year} {finding}: {some([row[0] for row in rows])}.")
