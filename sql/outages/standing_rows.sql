-- The rows that no revision has replaced and that can take MW. Times are microseconds since 1970.
with ranked as (
    select
        *,
        row_number() over (order by report_date nulls first, source_file, source_line) as recency
    from outages
),

newest as (
    select max(recency) as recency
    from ranked
    group by resource_id, outage_id, start
),

report_ends as (
    select report_date, day_start(report_date + 1) as report_end
    from (select distinct report_date from outages)
),

standing as (
    select
        recency,
        resource_id,
        outage_id,
        epoch_us(start) as start_us,
        epoch_us(coalesce("end", report_end, (select day_start(max(trade_date) + 1) from covered_days))) as end_us,
        if(
            nature_of_work in ('OFF_PEAK_OPPORTUNITY', 'SHORT_NOTICE_OPPORTUNITY'), 'opportunity', outage_type
        ) as outage_type,
        nature_of_work,
        curtailment_mw,
        coalesce(iso_initiated, false) as iso_initiated,
        source_file,
        source_line
    from ranked
    semi join newest using (recency)
    left join report_ends using (report_date)
    where coalesce(status, '') not in ('cancelled', 'denied', 'disapproved')
        and outage_type not in ('informational', 'operational')
)

select
    *,
    coalesce(
        start_us < max(end_us) over (by_start rows between unbounded preceding and 1 preceding)
        or end_us > lead(start_us) over by_start,
        false
    ) as overlaps_another
from standing
where start_us < end_us
window by_start as (partition by resource_id, outage_id order by start_us)
