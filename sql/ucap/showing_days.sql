-- Each resource's system and local showings on each day of `calendar`. Flexible showings overlap them.
with span as (
    select min(trade_date) as first_day, max(trade_date) as last_day from calendar
),

clipped as (
    select resource_id, shown_mw, greatest(start_date, first_day) as first_day, least(end_date, last_day) as last_day
    from showings
    cross join span
    where product in ('system', 'local')
)

select resource_id, trade_date, sum(shown_mw) as shown_mw
from (select *, first_day + unnest(range(last_day - first_day + 1))::integer as trade_date from clipped)
group by resource_id, trade_date
