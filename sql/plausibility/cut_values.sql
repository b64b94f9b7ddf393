-- The `last_rows` whose value is a whole number under $share of any Pmax that its resource has.
select last_rows.source_file, last_rows.source_line, resource_id, mw, min(resource_periods.pmax_mw) as least_mw
from last_rows
inner join resource_periods using (resource_id)
group by all
having mw > 0 and mw = floor(mw) and mw < $share * least_mw
order by all
