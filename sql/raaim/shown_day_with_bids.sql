-- One day from $first to $last that has both a bid and a showing, if there is any.
with
bid_hours as (
    select distinct hour_of(interval_start) as hour
    from bids
    where interval_start >= day_start($first) and interval_start < day_start($last + 1)
),
bid_days as (select distinct pacific_day(hour_start_of(hour)) as trade_date from bid_hours),
spans as (select distinct start_date, end_date from showings where shown_mw > 0)

select trade_date from bid_days join spans on trade_date between start_date and end_date limit 1
