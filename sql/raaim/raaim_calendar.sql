with
assessed_hours as (from assessed_hours),
market_days as (from market_days),

by_product as (
    unpivot assessed_hours on system, flex1, flex2, flex3 into name product value assessed
),

days as (
    select
        year, month, trade_date, product,
        min(hour_ending) as first_hour_ending, max(hour_ending) as last_hour_ending, count(*) as hours
    from by_product
    where assessed
    group by all
)

select
    *,
    count(*) over (partition by month, product) as product_days,
    trade_date in (select trade_date from market_days) as covered
from days
