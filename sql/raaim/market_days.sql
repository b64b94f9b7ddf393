-- The days that each market's bids cover. A day with a row is covered, unless the rows break off before its evening
-- hours and the next day has none, or begin after them and the day before has none: it is then a file's ragged edge.
with
assessed_hours as (from assessed_hours),
bid_hours as (select hour_of(hour_start) as hour, market from raaim_bid_hours),

evenings as (
    select trade_date, min(hour) as opens, max(hour) as closes from assessed_hours where system or flex2 group by all
),

days as (
    select trade_date, month, market, min(hour) as first_hour, max(hour) as last_hour
    from bid_hours
    join assessed_hours using (hour)
    group by all
),

edges as (
    select
        *,
        last_hour < opens and lead(trade_date) over in_time is distinct from trade_date + 1 as ends_early,
        first_hour > closes and lag(trade_date) over in_time is distinct from trade_date - 1 as starts_late
    from days
    left join evenings using (trade_date)
    window in_time as (partition by market order by trade_date)
)

select trade_date, month, market from edges where (ends_early or starts_late) is not true
