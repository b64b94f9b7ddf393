-- The list's totals in each month.
select strftime(make_date(2000, month, 1), '%b') as label, sum(nqc_mw) as nqc_mw, sum(dqc_mw - nqc_mw) as lost_mw
from nqc_list
group by month
order by month
