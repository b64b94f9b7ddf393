-- The fleet's wind and solar come from the system's series, and not from the list.
with held as (
    select month, lse, resource_id, counted_mw
    from month_showings
    semi join lse_requirements using (month, lse)
    union all
    select month, $fleet, resource_id, nqc_mw
    from nqc_list
    semi join fleet_days using (month)
    where fuel not in ('wind', 'solar')
),

cast_in_roles as (
    select
        held.*, compliance_year, qc_mw, dqc_mw, months.pmax_mw, energy_mwh,
        efficiency as given_efficiency,
        case
            when months.fuel in ('wind', 'solar', 'storage', 'hybrid', 'demand_response') then months.fuel
            when months.fuel = 'pumped_storage' and energy_mwh is not null then 'storage'
            else 'firm'
        end as role
    from held
    inner join resource_months as months using (month, resource_id)
    inner join (select month, resource_id, qc_mw, dqc_mw from nqc_list) using (month, resource_id)
    where counted_mw > 0
)

select
    *,
    if(role in ('wind', 'solar'), counted_mw * pmax_mw / qc_mw, null) as rated_mw,
    if(role in ('storage', 'hybrid'), coalesce(energy_mwh / nullif(dqc_mw, 0), $storage_hours), null) as hours,
    if(role = 'storage', coalesce(given_efficiency, $efficiency), null) as efficiency,
    nullif(concat_ws(
        ', ',
        if(role in ('storage', 'hybrid') and energy_mwh is null, 'energy_mwh', null),
        if(role = 'storage' and given_efficiency is null, 'efficiency', null)
    ), '') as defaults
from cast_in_roles
