select
    compliance_year, month, resource_id, hour_ending, source_file, source_line,
    coalesce(factor, least(1, greatest(0, metered_mw / pmax_mw))) as factor,
    coalesce(basis, 'meter') as basis,
    if(given_profiles.factor is null, metered_hours, null) as metered_hours
from given_profiles
left join meter_profiles using (resource_id, month, hour_ending)
where given_profiles.factor is not null or metered_mw is not null
