-- Resources whose meter shows more than $ratio times the largest Pmax that they ever have.
with metered as (
    select resource_id, max(abs(mwh) * 60 / interval_minutes) as mw from meter group by resource_id
),

rated as (
    select resource_id, max(pmax_mw) as pmax_mw from resources group by resource_id
)

select resource_id, mw, pmax_mw
from metered
join rated using (resource_id)
where mw > $ratio * pmax_mw
order by resource_id
