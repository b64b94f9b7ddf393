-- What is lost in one month other than by the standard method, whose loss `by_cause` divides.
select
    if(adjustment_reason is null, if(method = 'qf', 'QF', replace(method, '_', ' ')) || ' method', 'adjusted resources') as label,
    sum(dqc_mw - nqc_mw) as lost_mw
from nqc_list
where month = $month and (method != 'standard' or adjustment_reason is not null)
group by label
having round(lost_mw, 2) > 0
order by round(lost_mw, 6) desc, label
