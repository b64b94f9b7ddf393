-- The resources with a QC in $month, by method, with a total last.
select
    coalesce(qc_method, 'Total') as qc_method,
    count(*) as resources,
    sum(pmax_mw) as pmax_mw,
    sum(qc_mw) as qc_mw,
    sum(dqc_mw) as dqc_mw,
    sum(qc_mw) / sum(pmax_mw) as share
from qualifying_capacity as listed
where month = $month and qc_mw is not null
group by rollup (listed.qc_method)
order by grouping(listed.qc_method), round(sum(listed.qc_mw), 6) desc, listed.qc_method
