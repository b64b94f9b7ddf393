-- For each listed month of $year: the days that planned outages touch, and the days of which nothing is known.
with days as (
    select
        day::date as day,
        month(day) as month,
        day_start(day) as day_from,
        day_start(day + interval 1 day) as day_to,
        day::date not in (select trade_date from covered_days) as uncovered
    from range(make_date($year, 1, 1), make_date($year + 1, 1, 1), interval 1 day) as calendar (day)
),

touched as (
    select distinct outage.resource_id, days.month, days.day, days.uncovered
    from outage_segments as outage
    join days on outage.start < days.day_to and outage."end" > days.day_from
    where outage.outage_type = 'planned'
),

by_resource as (
    select resource_id, month, count(*) as days, count(*) filter (uncovered) as uncovered from touched group by all
),

by_month as (
    select month, count(*) as days, count(*) filter (uncovered) as uncovered from days group by all
)

select
    resource_id,
    month,
    by_month.days as month_days,
    coalesce(by_resource.days, 0) as planned_days,
    by_month.uncovered - coalesce(by_resource.uncovered, 0) as unknown_days
from resource_months
join by_month using (month)
left join by_resource using (resource_id, month)
