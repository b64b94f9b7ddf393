-- The rows that no revision has replaced and that can take MW. Times are microseconds since 1970.
-- `may_overlap` marks every row that overlaps another of its outage, and some that only overlap a dropped row.
with report_ends as (
    select report_date, day_start(report_date + 1) as report_end
    from (select distinct report_date from outages)
),

ended as (
    select
        outages.* exclude (start, "end"),
        epoch_us(start) as start_us,
        epoch_us(coalesce("end", report_end, (select day_start(max(trade_date) + 1) from covered_days))) as end_us,
        -- The ISO writes the autumn's repeated hour as 01:00 to 01:00, after a longer row with that start.
        $zero_length_replaces or start is distinct from "end" as replaces,
        coalesce(status, '') not in ('cancelled', 'denied', 'disapproved')
            and outage_type not in ('informational', 'operational') as takes_mw
    from outages
    left join report_ends using (report_date)
),

neighbours as (
    select
        *,
        lead(start_us) over history as next_start_us,
        first_value(start_us) over (history rows unbounded preceding) as first_start_us,
        max(end_us) over (history rows between unbounded preceding and 1 preceding) as reached_us
    from ended
    window history as (
        partition by resource_id, outage_id
        order by start_us, report_date nulls first, replaces, source_file, source_line
    )
)

select
    resource_id,
    outage_id,
    start_us,
    end_us,
    if(nature_of_work in ('OFF_PEAK_OPPORTUNITY', 'SHORT_NOTICE_OPPORTUNITY'), 'opportunity', outage_type)
        as outage_type,
    nature_of_work,
    curtailment_mw,
    coalesce(iso_initiated, false) as iso_initiated,
    report_date,
    source_file,
    source_line,
    coalesce((start_us > first_start_us and start_us < reached_us) or end_us > next_start_us, false) as may_overlap
from neighbours
where next_start_us is distinct from start_us and takes_mw and start_us < end_us
