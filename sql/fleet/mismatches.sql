-- Of the largest MW that `feed` gives each ID: those of unknown IDs, and those far above any Pmax of theirs.
with highest as (
    select resource_id, max(abs(columns('_mw$'))) from feed group by resource_id
),

largest as (
    select resource_id, greatest(*columns('_mw$')) as mw from highest
),

rated as (
    select resource_id, max(pmax_mw) as pmax_mw from resource_periods group by resource_id
)

select resource_id, pmax_mw, mw / pmax_mw as ratio
from largest
left join rated using (resource_id)
where ratio is null or ratio > $least_ratio
order by ratio desc nulls last, resource_id
