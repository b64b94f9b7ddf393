-- Months in which the LSEs' readings add up to something else than the system's load at the same times.
with summed as (
    select month, instant as interval_start, sum(load_mw) as lses_mw
    from lse_readings
    group by month, side, instant
)

select month
from summed
join flex_actuals using (interval_start)
where load_mw is not null
group by month
having abs(sum(lses_mw) - sum(load_mw)) > $most * sum(load_mw)
