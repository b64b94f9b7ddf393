-- Each LSE's load in the interval that holds each end of each base day's ramp; empty where it has none.
with ends as (
    select month, 'start' as side, start as instant from flex_base_days
    union all
    select month, 'end', "end" from flex_base_days
),

end_load as (
    from nearby_load where at_an_end
),

distances as (
    select
        month,
        lse,
        epoch_us(interval_start) - lag(epoch_us(interval_start)) over (partition by month, lse order by interval_start) as us
    from end_load
),

-- An LSE's intervals are as long as the shortest distance between its rows, and an hour at most.
lengths as (
    select month, lse, least(coalesce(min(us), 60000000), 3600000000) as us
    from distances
    group by all
),

wanted as (
    select month, lse, peak_share, side, instant
    from flex_lse_shares
    join ends using (month)
)

select
    wanted.*,
    us / 60e6 as minutes,
    case when epoch_us(instant) - epoch_us(interval_start) < us then load_mw end as load_mw
from wanted
left join lengths using (month, lse)
asof left join end_load
    on end_load.month = wanted.month and end_load.lse = wanted.lse and end_load.interval_start <= instant
