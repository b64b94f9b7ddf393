-- The rate applies to Pmax, and no resource sells more than it can deliver.
with seasoned as (
    select * replace (if(list_contains($summer_months::bigint[], month), 'summer', 'non_summer') as season)
    from to_count
)

select
    month,
    resource_id,
    1 - eford as method_factor,
    if(eford is null, null, least(dqc_mw, pmax_mw * method_factor, if(fuel = 'hybrid', poi_mw, null))) as method_mw,
    case
        when eford is null then 'Not counted: neither it nor another resource of its fuel has a past season.'
        when own_years = 0 then format('New resource: it takes the mean EFORd of its {}.', grouped_by)
    end as note
from seasoned
left join eford_factors using (season, resource_id)
