-- The resources without a deliverable QC, with the months that share a reason.
select
    resource_id,
    if(count(*) = 12, 'All', string_agg(strftime(make_date(2000, month, 1), '%b'), ', ' order by month)) as months,
    note
from qualifying_capacity
where dqc_mw is null
group by resource_id, note
order by resource_id, min(month)
