-- A sweep line: each stretch of time in which a resource's outages add up to one level, capped at Pmax.
-- A period's changes add up to zero, so one running sum serves all periods. A window without a partition or an
-- order streams, which is several times faster. It takes the table's own order, and the filter proves that it did.
with running as (
    select
        period,
        at_us as start_us,
        lead(period) over () as next_period,
        lead(at_us) over () as end_us,
        (sum(columns(['every_type', 'forced', 'urgent', 'planned'])) over (rows unbounded preceding))::bigint
    from level_changes
)

select
    resource_id,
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
inner join numbered_periods using (period)
where if(
    next_period < period or (next_period = period and end_us <= start_us),
    error('The sweep line lost its order.'),
    every_type > 0
)
