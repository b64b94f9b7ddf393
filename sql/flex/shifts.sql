-- `shapes` has a series' mean load and the base year's system load, for each hour of a month's day.
-- These are the months in which the series is clearly the system's shape moved along the clock: later, if positive.
with whole as (
    from shapes qualify count(*) over (partition by series, month) = 24
),

fits as (
    select series, month, (own.clock - system.clock + 35) % 24 - 11 as hours, corr(own.own_mw, system.system_mw) as fit
    from whole as own
    join whole as system using (series, month)
    group by all
),

best as (
    select *, fit - max(fit) filter (hours = 0) over (partition by series, month) as gain
    from fits
    where isfinite(fit)
    qualify row_number() over (partition by series, month order by round(fit, 9) desc, abs(hours), hours) = 1
)

select series, month, hours
from best
where abs(hours) between $least_hours and $most_hours and fit >= $least_fit and gain >= $least_gain
order by all
