-- The resources whose meters count. Wind and solar come all together, since they share the diversity benefit.
with listed as (
    select resource_id, arg_max(qc_class, month) as qc_class, bool_or(method <> 'elcc') as counted_by_meter
    from methods
    where qc_class in ('wind', 'solar', 'hydro', 'other')
    group by all
),

history as (
    select resource_id, arg_max(fuel, from_day) as last_fuel, max(pmax_mw) as largest_pmax_mw
    from resource_periods
    group by all
),

unlisted as (
    select resource_id, last_fuel as qc_class, false as counted_by_meter
    from history
    anti join methods using (resource_id)
    where last_fuel in ('wind', 'solar')
)

select $year as compliance_year, resource_id, qc_class, counted_by_meter, largest_pmax_mw
from (from listed union all from unlisted)
join history using (resource_id)
where qc_class in ('hydro', 'other') or exists (from methods where method = 'exceedance')
