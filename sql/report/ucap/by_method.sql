-- One month's totals by the methods that gave NQC and QC, the largest first.
select method, qc_method, count(*) as resources, sum(dqc_mw) as dqc_mw, sum(nqc_mw) as nqc_mw
from nqc_list
where month = $month
group by all
order by round(sum(nqc_mw), 6) desc nulls last, method, qc_method
