-- Each instant at which a resource's outages change, in order. Changes are whole milliwatts, so that their
-- running sum returns to exactly zero.
with events as (
    select
        period,
        outage_type,
        unnest([start_us, end_us]) as at_us,
        unnest([1, -1]) * (least(curtailment_mw, 1e6) * 1e9)::bigint as change
    from level_segments
),

changes as (
    select
        period,
        at_us,
        sum(change)::bigint as every_type,
        sum(if(outage_type = 'forced', change, 0))::bigint as forced,
        sum(if(outage_type = 'urgent', change, 0))::bigint as urgent,
        sum(if(outage_type = 'planned', change, 0))::bigint as planned
    from events
    group by period, at_us
)

select *
from changes
order by period, at_us
