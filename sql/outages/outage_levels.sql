-- A sweep line: each stretch of time in which a resource's outages add up to one level, capped at Pmax.
-- Running sums are in whole milliwatts, so that they return to exactly zero.
with events as (
    select
        resource_id,
        period,
        pmax_mw,
        outage_type,
        unnest([start_us, end_us]) as at_us,
        unnest([1, -1]) * round(least(curtailment_mw, 1e6) * 1e9)::bigint as change
    from level_segments
),

changes as (
    select
        resource_id,
        period,
        pmax_mw,
        at_us,
        sum(change) as every_type,
        sum(if(outage_type = 'forced', change, 0)) as forced,
        sum(if(outage_type = 'urgent', change, 0)) as urgent,
        sum(if(outage_type = 'planned', change, 0)) as planned
    from events
    group by resource_id, period, pmax_mw, at_us
),

running as (
    select
        resource_id,
        period,
        pmax_mw,
        at_us as start_us,
        lead(at_us) over sweep as end_us,
        sum(columns(['every_type', 'forced', 'urgent', 'planned'])) over sweep
    from changes
    window sweep as (partition by resource_id, period order by at_us rows unbounded preceding)
)

select
    resource_id,
    period,
    pmax_mw,
    start_us,
    end_us,
    least(every_type / 1e9, pmax_mw) as capped_mw,
    every_type / 1e9 as uncapped_mw,
    forced / 1e9 as forced_mw,
    urgent / 1e9 as urgent_mw,
    planned / 1e9 as planned_mw,
    (every_type - forced - urgent - planned) / 1e9 as opportunity_mw
from running
where every_type > 0
