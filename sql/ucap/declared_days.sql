-- The stand-in for showings: each resource's newest stated QC on each day of `calendar`.
with in_force as (
    select resource_id, months.year, month, arg_max(qc_mw, stated_qc.year) as shown_mw
    from stated_qc
    inner join (select distinct year, month from calendar) as months using (month)
    where stated_qc.year <= months.year
    group by all
)

select resource_id, trade_date, shown_mw
from in_force
inner join (select distinct year, month, trade_date from calendar) using (year, month)
