-- A row of the list before it is counted. Every file in methods/ reads its own rows of this.
select
    months.*,
    counting_methods.method,
    qc.qc_method,
    qc.qc_mw,
    if(months.ra_eligible, qc.dqc_mw, 0) as dqc_mw,
    qc.note as qc_note
from resource_months as months
inner join counting_methods using (month, resource_id)
inner join qualifying_capacity as qc using (month, resource_id)
