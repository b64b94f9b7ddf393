-- For one season of one year, each weighed resource's days in service. Losses are whole billionths of an hour,
-- so that their sums are exact in any order.
with days as (
    from assessed_days where season = $season and assessment_year = $assessment_year
),

lost as (
    select resource_id, trade_date, sum(round(huf * 1e9)::bigint) as lost
    from (from hourly_unavailability where season = $season and assessment_year = $assessment_year)
    inner join assessment_hours using (hour_start)
    group by all
)

select place, day, hours, coalesce(lost, 0)::bigint as lost
from places
inner join resource_periods using (resource_id)
inner join days on trade_date >= from_day and trade_date < to_day
left join lost using (resource_id, trade_date)
