-- For resources that lack a profile: the exceedance of their whole metered hours in service, by month and hour.
with hours as (
    select resource_id, hour_of(interval_start) as hour, round(sum(mwh), 9) as mwh
    from meter
    where resource_id in (select resource_id from given_profiles where factor is null)
        and interval_start >= day_start($first_day)
        and interval_start < day_start($last_day + 1)
    group by all
    having sum(interval_minutes) = 60
),

service as (
    select resource_id, min(from_hour) as from_hour, max(to_hour) as to_hour, max(pmax_mw) as largest_pmax_mw
    from resource_periods
    group by resource_id
),

samples as (
    select resource_id, month, hour_ending, largest_pmax_mw, list_sort(list(mwh)) as sorted_mwh, count(*) as n
    from hours
    inner join calendar using (hour)
    inner join service using (resource_id)
    where hour >= from_hour and hour < to_hour
    group by all
)

select
    resource_id, month, hour_ending, largest_pmax_mw,
    n as metered_hours,
    sas_percentile(sorted_mwh, n, 1 - $exceedance) as metered_mw
from samples
