with august as (
    select
        local_area,
        sum(dqc_mw) filter (availability_factor is not null) as dqc_mw,
        sum(nqc_mw) filter (availability_factor is not null) as nqc_mw,
        string_agg(resource_id, ', ' order by resource_id) filter (availability_factor is null) as uncounted
    from nqc_list
    inner join (select month, resource_id, local_area from resource_months) using (month, resource_id)
    where month = 8
    group by local_area
)

select
    year as compliance_year,
    local_area,
    requirement_mw,
    dqc_mw,
    nqc_mw,
    requirement_mw * nqc_mw / nullif(dqc_mw, 0) as ucap_requirement_mw,
    if(
        coalesce(dqc_mw, 0) = 0,
        'Not converted: no resource of this local_area has a DQC in August.',
        'Not in the ratio, for they are not counted: ' || uncounted
    ) as note
from local_requirements
left join august using (local_area)
where year = $year and lse is null
