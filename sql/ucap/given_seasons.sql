-- For each season with usable hours: the hours that the feed selects, those of them that are usable, and the
-- usable days that a feed which lists unselected hours too does not reach.
with given as (
    select season, count(*) filter (selected) as selected_hours, not bool_and(selected) as is_calendar
    from given_hours
    group by season
)

select
    season,
    coalesce(selected_hours, 0),
    count(*) filter (hour_start in (select hour_start from given_hours where selected)),
    list(distinct trade_date) filter (is_calendar and trade_date not in (select trade_date from given_hours))
from candidate_hours
left join given using (season)
group by season, selected_hours
order by season
