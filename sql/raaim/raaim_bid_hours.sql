with hours as (
    select distinct hour_of(interval_start) as hour, market
    from bids
    where interval_start >= day_start(make_date($year, 1, 1)) and interval_start < day_start(make_date($year + 1, 1, 1))
)

select $year as year, hour_start_of(hour) as hour_start, market from hours
