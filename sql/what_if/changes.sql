-- The rows that change. A later list starts from this one as it stands, and this one from the changed records.
with costs as (
    from expected_costs
    where cost_mw > 0
),

this_list as (
    select
        $year::bigint as compliance_year,
        month,
        resource_id,
        nqc_list.nqc_mw as before_mw,
        rebuilt.nqc_mw as start_mw
    from nqc_list
    full join rebuilt using (month, resource_id)
),

later_lists as (
    select costs.compliance_year, month, resource_id, nqc_mw, nqc_mw
    from costs
    inner join nqc_list using (month, resource_id)
    where costs.compliance_year > $year
),

compared as (
    select
        compliance_year,
        month,
        resource_id,
        before_mw,
        start_mw - least(start_mw, coalesce(cost_mw, 0)) as after_mw,
        after_mw - before_mw as change_mw,
        if(cost_mw is null, 'exact', 'expected') as basis
    from (from this_list union all from later_lists)
    left join costs using (compliance_year, month, resource_id)
)

select *
from compared
where abs(change_mw) > 1e-8 or (before_mw is null) != (after_mw is null)
order by compliance_year, month, resource_id
