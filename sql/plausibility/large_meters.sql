-- Resources whose meter shows more than $ratio times the largest Pmax that they ever have, and the files that do.
with rated as (
    select resource_id as series, max(pmax_mw) as pmax_mw from resource_periods group by resource_id
)

select series, max(peak_mw), pmax_mw, list_sort(list(distinct source_file))
from series_days
inner join rated using (series)
where peak_mw > $ratio * pmax_mw
group by series, pmax_mw
order by series
