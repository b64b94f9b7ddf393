-- The resources whose Pmax is, in every period, over 5% from that of their last outage row, and is not corrected.
select resource_id, arg_max(periods.pmax_mw, from_day) as listed_mw, reported.pmax_mw
from periods
inner join reported_resources as reported using (resource_id)
anti join (from corrections where pmax_mw is not null) using (resource_id)
group by resource_id, reported.pmax_mw
having min(abs(periods.pmax_mw / reported.pmax_mw - 1)) > 0.05
order by abs(listed_mw - reported.pmax_mw) desc, resource_id
