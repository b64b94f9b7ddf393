-- What each dispatch that fell short takes from the performance of its pool.
select
    series,
    season,
    resource_id,
    format('(dispatch {})', trade_date::varchar) as outage_id,
    'SHORT_DISPATCH' as nature_of_work,
    interval_start as start,
    null::timestamptz as "end",
    missed_mw as mw,
    source_file,
    source_line,
    -- A negative delivery can take more than was dispatched, and a factor stops at 0.
    missed_mw / greatest(expected_mw, short_mw) * weight as lost
from pooled_dispatches
inner join pool_weights using (series, season, assessment_year)
where missed_mw > 0
