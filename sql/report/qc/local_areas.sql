-- The parts of demand response in $month that can be counted, by local area.
select local_area, count(*) as programs, sum(impact_mw) as impact_mw, sum(qc_mw) as qc_mw
from demand_response_qc
where month = $month and local_area is not null and qc_mw is not null
group by all
order by all
