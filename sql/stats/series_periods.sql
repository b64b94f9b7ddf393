select periods.* replace (forced_series.series as resource_id)
from fleet_periods as periods
join forced_series using (resource_id)
where ra_eligible
