-- Outages of one undated row that take a whole plant for 90 days or more and past the last covered day, although the
-- plant has three later outages: their end is likely left out or mistyped.
with covered as (
    select day_start(max(trade_date) + 1) as closes from covered_days
),

endless as (
    select * from outages, covered
    where report_date is null
        and coalesce("end", closes) >= closes
        and epoch(closes) - epoch(start) >= 90 * 86400
        and not list_contains($void, coalesce(status, ''))
)

select endless.source_file, endless.source_line, endless.outage_id, resource_id
from endless
inner join (select resource_id, max(pmax_mw) as most_mw from resource_periods group by all) using (resource_id)
inner join outages as other using (resource_id)
where endless.curtailment_mw >= 0.9 * most_mw
group by all
having count(*) filter (other.outage_id = endless.outage_id) = 1
    and count(distinct other.outage_id) filter (other.start > endless.start) >= 3
order by all
