-- The rate over each kind of period. The tables by day, month, season and year each take their own rows.
with totals as (
    select
        year, month, season, trade_date, fuel,
        count(*) as hours,
        round(sum(outage_mw), 6) as outage_mwh,
        round(sum(capacity_mw), 6) as capacity_mwh,
        count(*) filter (hour_ending = 20) as hours_he20,
        round(sum(outage_mw) filter (hour_ending = 20), 6) as outage_he20,
        round(sum(capacity_mw) filter (hour_ending = 20), 6) as capacity_he20_mwh
    from forced_outage_hours
    group by year, fuel, grouping sets ((trade_date), (month), (season), ())
)

select
    *,
    case
        when trade_date is not null then 'day'
        when month is not null then 'month'
        when season is not null then 'season'
        else 'year'
    end as period,
    outage_mwh / capacity_mwh as rate,
    outage_he20 / capacity_he20_mwh as rate_he20
from totals
