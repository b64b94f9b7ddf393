-- Of rows that start at once, the newest holds. A row with a Pmax is preferred to any without.
with rows as (
    select
        *,
        (start, coalesce(report_date, date '1900-01-01'), source_file, source_line) as lateness,
        coalesce(pmax_mw > 0, false) as is_rated
    from outages
),

ends as (
    select
        resource_id,
        arg_max(resource_name, lateness) as name,
        arg_max(struct_pack(pmax_mw, source_file, source_line), (is_rated, lateness)) as last_row,
        arg_min(struct_pack(start, source_file, source_line), lateness) as first_row
    from rows
    group by resource_id
)

select
    resource_id,
    name,
    if(last_row.pmax_mw > 0, last_row.pmax_mw, null) as pmax_mw,
    last_row.source_file,
    last_row.source_line,
    pacific_day(first_row.start) as first_day,
    first_day - (select min(trade_date) from covered_days) as days_unseen,
    first_row.source_file as first_file,
    first_row.source_line as first_line
from ends
