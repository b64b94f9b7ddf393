with profiles as (
    select
        resource_id,
        list(factor order by hour_ending) as factors,
        string_agg(distinct basis, ', ' order by basis) as basis,
        first(source_file order by hour_ending) filter (source_file is not null) as source_file,
        first(source_line order by hour_ending) filter (source_file is not null) as source_line
    from resource_profiles
    where month = $month
    group by resource_id
)

select held.* exclude (compliance_year, month, lse), profiles.* exclude (resource_id)
from slice_resources as held
left join profiles using (resource_id)
where month = $month and lse = $lse
order by role, counted_mw desc, resource_id
