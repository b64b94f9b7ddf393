-- One month's totals by fuel, the largest first, and last their sum.
with listed as (
    from nqc_list where month = $month
)

select
    coalesce(replace(fuel, '_', ' '), 'Total') as label,
    count(*) as resources,
    sum(pmax_mw) as pmax_mw,
    sum(qc_mw) as qc_mw,
    sum(dqc_mw) as dqc_mw,
    sum(nqc_mw) as nqc_mw,
    sum(dqc_mw - nqc_mw) as lost_mw,
    1 - sum(dqc_mw - nqc_mw) / nullif(sum(dqc_mw) filter (nqc_mw is not null), 0) as factor
from listed
group by rollup (fuel)
order by grouping(fuel), round(sum(dqc_mw), 6) desc nulls last, fuel
