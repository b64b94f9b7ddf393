-- The rows of `series_days` on each covered day on which one of their resources is in service.
with serving as (
    from resource_periods semi join series_days on series = resource_id
)

select trade_date as day, coalesce(sum(rows), 0)::bigint as rows
from (from covered_days semi join serving on trade_date >= from_day and trade_date < to_day)
left join series_days on trade_date = day
group by trade_date
