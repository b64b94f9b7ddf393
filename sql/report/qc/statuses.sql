-- Of the resources with a QC in $month: those not eligible, and those fully deliverable only by default.
select
    count(*) filter (not ra_eligible),
    count(*) filter (ra_eligible and months.deliverability = 'full' and origin = 'default')
from resource_months as months
semi join (from qualifying_capacity where qc_mw is not null) using (resource_id, month)
join (from resource_attributes where attribute = 'deliverability') using (resource_id, from_day)
where month = $month
