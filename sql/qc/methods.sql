-- The method of each listed resource and month: the first line that fits. $elcc_fuels may count by ELCC.
with classed as (
    select
        month,
        resource_id,
        fuel,
        pmax_mw,
        service_area,
        ra_eligible,
        list_contains($elcc_fuels::varchar[], fuel) as may_take_elcc,
        if(deliverability = 'partial', deliverable_mw, null) as deliverable_mw,
        case
            when fuel in ('wind', 'solar', 'demand_response') then fuel
            when dispatchable or fuel in ('hybrid', 'import') then 'dispatchable'
            when fuel in ('hydro', 'pumped_storage') then 'hydro'
            else 'other'
        end as qc_class
    from resource_months
),

factors as (
    select *, true as may_take_elcc from elcc where year = $year
)

select
    classed.*,
    case
        when factors.factor is not null then 'elcc'
        when qc_class in ('wind', 'solar') then 'exceedance'
        when qc_class = 'demand_response' then 'load_impacts'
        when qc_class = 'dispatchable' then 'dispatchable'
        else 'non_dispatchable'
    end as method,
    factors.factor as elcc_factor,
    factors.source_file,
    factors.source_line
from classed
left join factors using (fuel, month, may_take_elcc)
