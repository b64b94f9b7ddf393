-- Both lists' totals in each month, or in $month alone, and the sums of the parts of their changes.
with before as (
    select month, sum(nqc_mw) as nqc_before_mw, count(*) - count(nqc_mw) as empty_before from terms_before group by all
),

after as (
    select month, sum(nqc_mw) as nqc_after_mw, count(*) - count(nqc_mw) as empty_after from terms_after group by all
),

changes as (
    select month, sum(columns(lambda name: name like '%_mw' and name not like 'nqc_%')) from list_changes group by month
)

select coalesce(columns(*), 0)
from range(1, 13) as months (month)
left join before using (month)
left join after using (month)
left join changes using (month)
where month = coalesce($month, month)
order by month
