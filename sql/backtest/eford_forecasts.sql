-- Each season's rate weighs as that season's share of the tight hours.
with seasons as (
    select if(list_contains($summer_months::bigint[], month), 'summer', 'non_summer') as season, count(*) as hours
    from tight_hours
    group by all
)

select $window as "window", resource_id, 1 - sum(hours * eford) / sum(hours) as forecast
from eford_factors
inner join seasons using (season)
group by resource_id
