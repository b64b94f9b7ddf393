-- Each hour of each listed wind and solar resource, with its region's factor or else its fuel's.
with slots as (
    select compliance_year, month, resource_id, fuel, region, pmax_mw, range as hour_ending
    from resource_months, range(1, 25)
    where fuel in ('wind', 'solar')
),

fitting as (
    select slots.resource_id, profiles.*
    from slots
    inner join ver_profiles as profiles using (fuel, month, hour_ending)
    where profiles.region is null or profiles.region = slots.region
    qualify row_number() over (partition by resource_id, month, hour_ending order by profiles.region nulls last) = 1
)

select
    slots.*,
    factor,
    case when fitting.region is not null then 'region' when factor is not null then 'fuel' end as basis,
    source_file,
    source_line
from slots
left join fitting using (resource_id, month, hour_ending)
