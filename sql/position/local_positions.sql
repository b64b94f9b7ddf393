-- A requirement is converted as the area's is, by its August NQC / DQC. Each area has its own least day.
with august as (
    select local_area, sum(nqc_mw order by resource_id) / nullif(sum(dqc_mw order by resource_id), 0) as ratio
    from nqc_list
    inner join (select month, resource_id, local_area from resource_months) using (month, resource_id)
    where month = 8 and availability_factor is not null
    group by local_area
),

held as (
    select lse, local_area, first_day, round(sum(counted_mw), 9) as held_mw
    from counted_showings
    inner join (select month, resource_id, local_area from resource_months) using (month, resource_id)
    group by all
)

select
    compliance_year, month, lse, local_area,
    'local' as test,
    'lse' as level,
    round(requirement_mw * coalesce(ratio, 1), 9) as required_mw,
    coalesce(held_mw, 0) as counted_mw,
    round(counted_mw - required_mw, 9) as position_mw,
    first_day as trade_date,
    if(ratio is null, 'The requirement is not converted: no resource of the area has a DQC in August.', null) as note
from local_requirements
inner join stretches on year = compliance_year
left join august using (local_area)
left join held using (lse, local_area, first_day)
where lse is not null
qualify row_number() over (partition by month, lse, local_area order by round(counted_mw, 6), first_day) = 1
