-- Sums are decimal, so that no order of threads can change which year is worst.
with counted as (
    select year, season, hour_of(hour_start) as hour
    from eford_hours
    where counted
),

served as (
    select
        resource_id,
        year,
        season,
        arg_max(fuel, hour) as fuel,
        count(*) as hours,
        sum(pmax_mw::decimal(18, 9)) as capacity_mwh
    from counted
    inner join resource_periods on hour >= from_hour and hour < to_hour
    group by all
),

lost as (
    select resource_id, year, season, sum(mean_mw::decimal(18, 9)) as outage_mwh
    from outage_hours
    inner join counted using (hour)
    group by all
),

own as (
    select served.*, coalesce(outage_mwh, 0) as outage_mwh
    from served
    left join lost using (resource_id, year, season)
),

fuel_means as (
    select fuel, year, season, sum(outage_mwh)::double / sum(capacity_mwh)::double as eford
    from own
    group by all
),

listed as (
    select resource_id, arg_max(fuel, month) as fuel, arg_max(pmax_mw, month) as pmax_mw
    from resource_months
    semi join (select * from counting_methods where method = 'eford') using (month, resource_id)
    group by resource_id
),

seasons as (
    select resource_id, year, season, 'own' as basis, hours, capacity_mwh::double as capacity_mwh,
        outage_mwh::double as outage_mwh
    from own
    semi join listed using (resource_id)
    union all
    select resource_id, year, season, 'fuel', hours, pmax_mw * hours, pmax_mw * hours * eford
    from listed
    inner join fuel_means using (fuel)
    inner join (select year, season, count(*) as hours from counted group by all) using (year, season)
    anti join own using (resource_id, year, season)
),

-- Only whole years are ranked, and only those beyond the best $kept_years are dropped. Of equals the older goes.
years as (
    select
        resource_id,
        year,
        sum(outage_mwh) / sum(capacity_mwh) as annual_eford,
        count(*) = (select count(distinct season) from eford_hours) as whole
    from seasons
    group by resource_id, year
),

ranked as (
    select
        *,
        whole and $kept_years < row_number() over (
            partition by resource_id, whole order by round(annual_eford, 10), year desc
        ) as dropped
    from years
)

select
    $year as compliance_year,
    *,
    outage_mwh / capacity_mwh as eford,
    if(dropped, 0, capacity_mwh / sum(capacity_mwh) filter (not dropped) over history) as weight
from seasons
inner join ranked using (resource_id, year)
window history as (
    partition by resource_id, season order by year rows between unbounded preceding and unbounded following
)
