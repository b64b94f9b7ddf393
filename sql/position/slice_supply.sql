-- Each hour's requirement, and all supply but storage.
with hours as (
    select compliance_year, month, lse, hour_ending, required_mw, 0.0 as wind_mw, 0.0 as solar_mw from lse_requirements
    union all
    select compliance_year, month, $fleet, hour_ending, required_mw, wind_mw, solar_mw from fleet_days
),

flat as (
    select
        month,
        lse,
        sum(if(role = 'firm', counted_mw, 0) order by resource_id) as all_day_mw,
        sum(if(role = 'demand_response', counted_mw, 0) order by resource_id) as response_mw
    from slice_resources
    group by month, lse
),

shaped as (
    select
        month,
        lse,
        hour_ending,
        sum(if(role = 'wind', rated_mw * factor, 0) order by resource_id) as shown_wind_mw,
        sum(if(role = 'solar', rated_mw * factor, 0) order by resource_id) as shown_solar_mw
    from slice_resources
    inner join resource_profiles using (month, resource_id)
    group by month, lse, hour_ending
)

select
    compliance_year, month, lse, hour_ending, required_mw,
    round(coalesce(all_day_mw + if(assessed, response_mw, 0), 0), 9) as firm_mw,
    round(coalesce(shown_wind_mw, wind_mw), 9) as wind_mw,
    round(coalesce(shown_solar_mw, solar_mw), 9) as solar_mw
from hours
inner join assessed_hours using (month, hour_ending)
left join flat using (month, lse)
left join shaped using (month, lse, hour_ending)
order by month, lse, hour_ending
