-- The rows of lse_load in the hours that hold the ramp's ends, and on each full hour of the base days.
-- One join takes both, because the feed is large.
with end_hours as (
    select distinct month, hour_of(instant) as hour
    from (select month, unnest([start, "end"]) as instant from flex_base_days)
),

minutes as (
    select month, hour * 60 + unnest(range(60)) as minute, true as at_an_end from end_hours
    union all
    select flex_base_days.month, hour * 60, false from flex_base_days join base_hours using (trade_date)
)

select month, lse, interval_start, load_mw, at_an_end
from lse_load
join (select *, make_timestamptz(minute * 60000000) as interval_start from minutes) using (interval_start)
