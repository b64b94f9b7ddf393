-- Sums are decimal, so that no order of threads can change which year is worst.
-- Each `ranked_` figure is its twin without the natures of work that are left out of that judgement.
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
        arg_max_null(lower(technology), hour) as technology,
        count(*) as hours,
        sum(pmax_mw::decimal(18, 9)) as capacity_mwh
    from counted
    inner join resource_periods on hour >= from_hour and hour < to_hour
    group by all
),

own as (
    select served.*, coalesce(lost.mwh, 0) as outage_mwh, coalesce(ranked_lost.mwh, 0) as ranked_mwh
    from served
    left join lost using (resource_id, year, season)
    left join ranked_lost using (resource_id, year, season)
),

-- A row for each fuel and one for each technology; the other of the two is null.
groups as (
    select
        fuel,
        technology,
        year,
        season,
        sum(outage_mwh)::double / sum(capacity_mwh)::double as eford,
        sum(ranked_mwh)::double / sum(capacity_mwh)::double as ranked_eford
    from own
    group by year, season, grouping sets ((fuel), (technology))
),

listed as (
    select
        resource_id,
        arg_max(fuel, month) as fuel,
        arg_max_null(if($by_technology, technology, null), month) as technology,
        arg_max(pmax_mw, month) as pmax_mw
    from resource_months
    semi join (select * from counting_methods where method = 'eford') using (month, resource_id)
    group by resource_id
),

starts as (
    select resource_id, year, season, count(*) as all_hours, count(*) filter (hour < first_hour) as early_hours
    from (select resource_id, min(from_hour) as first_hour from resource_periods group by all), counted
    group by all
),

-- A technology with no resource in service that season gives way to the fuel.
parts as (
    select
        listed.resource_id,
        starts.year,
        starts.season,
        listed.pmax_mw,
        own.* exclude (resource_id, year, season, fuel, technology),
        if(kind.eford is null, 'fuel', 'technology') as grouped_by,
        if(kind.eford is null, listed.fuel, listed.technology) as group_name,
        coalesce(kind.eford, by_fuel.eford, 0) as group_eford,
        coalesce(kind.ranked_eford, by_fuel.ranked_eford, 0) as ranked_eford,
        case
            when coalesce(kind.eford, by_fuel.eford) is null then 0
            when own.hours is null then all_hours
            else if($blend, early_hours, 0)
        end as group_hours
    from listed
    inner join starts using (resource_id)
    left join own using (resource_id, year, season)
    left join groups as kind
        on kind.technology = lower(listed.technology) and kind.year = starts.year and kind.season = starts.season
    left join groups as by_fuel
        on by_fuel.fuel = listed.fuel and by_fuel.year = starts.year and by_fuel.season = starts.season
),

seasons as (
    select
        resource_id,
        year,
        season,
        if(parts.hours is null, grouped_by, 'own') as basis,
        group_hours,
        if(group_hours > 0, grouped_by, null) as grouped_by,
        if(group_hours > 0, group_name, null) as group_name,
        pmax_mw * group_hours * group_eford as group_mwh,
        coalesce(parts.hours, 0) + group_hours as hours,
        coalesce(parts.capacity_mwh, 0)::double + pmax_mw * group_hours as capacity_mwh,
        coalesce(parts.outage_mwh, 0)::double + group_mwh as outage_mwh,
        coalesce(parts.ranked_mwh, 0)::double + pmax_mw * group_hours * ranked_eford as ranked_mwh
    from parts
    where parts.hours > 0 or group_hours > 0
),

-- Only whole years are ranked, and only those beyond the best $kept_years are dropped. Of equals the older goes.
years as (
    select
        resource_id,
        year,
        sum(ranked_mwh) / sum(capacity_mwh) as annual_eford,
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
