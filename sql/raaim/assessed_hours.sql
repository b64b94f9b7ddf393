-- Every hour of the year, with a mark for each product that the stored calendar assesses in it.
with assessed as (
    select trade_date, product, unnest(generate_series(first_hour_ending, last_hour_ending)) as hour_ending
    from raaim_calendar
)

select
    hour, trade_date, hour_ending, hours.month,
    count(*) filter (product = 'system') > 0 as system,
    count(*) filter (product = 'flex1') > 0 as flex1,
    count(*) filter (product = 'flex2') > 0 as flex2,
    count(*) filter (product = 'flex3') > 0 as flex3
from year_hours as hours
left join assessed using (trade_date, hour_ending)
group by all
