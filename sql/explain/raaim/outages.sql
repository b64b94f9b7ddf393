-- The resource's outage segments that reach into $month, and whether RAAIM exempts them there.
with month as (
    select day_start(make_date($year, $month, 1)) as opens, day_start(last_day(make_date($year, $month, 1)) + 1) as closes
)

select
    outage_id, outage_type, nature_of_work, start, "end", curtailment_mw, source_file, source_line,
    exists (
        from raaim_outages as e
        where e.outage_id = s.outage_id and e.nature_of_work = s.nature_of_work and e."end" > opens and e.start < closes
    ) as exempt
from outage_segments as s, month
where start < closes and "end" > opens
