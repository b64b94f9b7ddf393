-- The included hours that a metered QC does not take from the meter.
select *
from meter_hours
where resource_id = $resource and month = $month and included and status in ('proxy', 'dropped')
