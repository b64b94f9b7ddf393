-- Twelve rows for each listed resource. A month in which it is not on the list has no method.
with resources as (
    select resource_id, arg_max(name, month) as name from resource_months group by all
),

months as (
    select range as month from range(1, 13)
)

select
    resource_id,
    resources.name,
    listed.fuel,
    listed.method,
    if(counted.qc_method != 'adjustment' and energy_limit_mw is not null, 'energy_limit', counted.qc_method) as qc_method,
    listed.pmax_mw,
    listed.qc_mw,
    listed.dqc_mw,
    listed.nqc_mw,
    listed.method_factor,
    listed.adjustment_reason is not null as adjusted,
    case when adjusted then listed.method_mw end as method_mw,
    listed.note,
    if(listed.fuel = 'hybrid' and list_contains($limited, listed.method), own.poi_mw, null) as poi_mw,
    if(list_contains($pooled, listed.method), pool_name, null) as pool,
    own.dispatchable,
    own.deliverability,
    array_to_string(own.defaults, ' ') as defaults,
    hydro.service_hours,
    hydro.observed_hours,
    hydro.median_mw,
    hydro.low_mw,
    hydro.weighted_mw
from resources
cross join months
left join nqc_list as listed using (resource_id, month)
left join qualifying_capacity as counted using (resource_id, month)
left join marked_months as own using (resource_id, month)
left join pool_names on pool_names.pool = coalesce(own.pool_owner, resource_id)
left join hydro_bids as hydro using (resource_id, month)
order by resource_id, month
