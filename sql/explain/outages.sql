-- The rows of `judged` by outage and verdict. An outage's own place is that of its largest row in `weighed_hours`.
with rows as (
    select *, row_number() over () as row, epoch(start) as opens, epoch("end") as closes
    from judged
    left join (select distinct source_file, source_line, true as is_open from outages where "end" is null)
        using (source_file, source_line)
),

hours as (
    select epoch(hour_start) as hour_opens, hour_opens + 3600 as hour_closes
    from weighed_hours
),

touching as (
    select row, sum(least(closes, hour_closes) - greatest(opens, hour_opens)) / 3600 as hours
    from rows
    inner join hours on opens < hour_closes and closes > hour_opens
    where left_out_by is distinct from 'no_mw'
    group by row
),

grouped as (
    select
        outage_id,
        left_out_by,
        min(start) as opens,
        pacific_time(min(start)) as start,
        pacific_time(max("end")) as "end",
        coalesce(arg_max_null(is_open, "end"), false) as end_assumed,
        max(curtailment_mw) as most_mw,
        coalesce(sum(hours * curtailment_mw order by rows.start), 0) as assessed_mwh,
        first(
            struct_pack(outage_type, nature_of_work, source_file, source_line)
            order by round(hours * curtailment_mw, 6) desc nulls last, rows.start
        ) as largest,
        list(
            struct_pack(
                start := pacific_time(rows.start),
                "end" := pacific_time("end"),
                curtailment_mw,
                assessed_hours := hours,
                source_file,
                source_line
            )
            order by rows.start
        ) filter (hours > 0) as rows
    from rows
    left join touching using (row)
    group by outage_id, left_out_by
)

select outage_id, left_out_by, largest.*, start, "end", end_assumed, most_mw, assessed_mwh,
    coalesce(rows, []) as rows
from grouped
order by round(assessed_mwh, 6) desc, opens, outage_id, left_out_by
