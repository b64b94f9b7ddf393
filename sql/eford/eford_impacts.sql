with kept as (
    from eford_terms where not dropped
),

by_nature as (
    select resource_id, season, outage_id, nature_of_work, sum(capped_mw * part * share * weight / capacity_mwh) as lost
    from segment_slices
    inner join wanted_hours using (hour)
    inner join kept using (resource_id, year, season)
    group by all
),

impacts as (
    select
        resource_id,
        season,
        outage_id,
        first(nature_of_work order by round(lost, 12) desc, nature_of_work) as nature_of_work,
        sum(lost) as factor_lost
    from by_nature
    group by all
    union all
    select
        resource_id,
        season,
        format('({} mean)', grouped_by),
        upper(grouped_by) || '_MEAN',
        sum(weight * group_mwh / capacity_mwh order by year)
    from kept
    where group_mwh > 0
    group by all
)

select $year as compliance_year, *
from impacts
