-- Each program's total, grossed up for losses.
select
    month,
    resource_id,
    method,
    totals.qc_mw as method_mw,
    totals.source_file,
    totals.source_line,
    if(totals.hours is null, 'No load impacts are given for the measurement hours of this month.', totals.note) as note
from methods
left join (select * from demand_response_qc where local_area is null) as totals using (resource_id, month)
where method = 'load_impacts'
