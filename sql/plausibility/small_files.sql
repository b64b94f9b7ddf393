-- The files in which no value of `amounts` reaches $share of its resource's Pmax, each with its largest such value.
with rated as (
    select resource_id, min(pmax_mw) as pmax_mw from resource_periods group by resource_id
)

select source_file, resource_id, mw, pmax_mw
from amounts
inner join rated using (resource_id)
qualify row_number() over (partition by source_file order by mw / pmax_mw desc, resource_id, mw) = 1
    and mw > 0
    and mw < $share * pmax_mw
order by source_file
