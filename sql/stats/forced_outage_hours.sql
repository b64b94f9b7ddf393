with
covered_hours as (from covered_hours),

capacity as (
    select days.trade_date, periods.fuel, round(sum(periods.pmax_mw), 6) as capacity_mw
    from (select distinct trade_date from covered_hours) as days
    join resource_periods as periods on days.trade_date >= periods.from_day and days.trade_date < periods.to_day
    where periods.ra_eligible
    group by all
),

outages as (
    select hours.hour, periods.fuel, round(sum(hours.peak_mw), 6) as outage_mw
    from outage_hours as hours
    join resource_periods as periods
        on periods.resource_id = hours.resource_id
        and hours.hour >= periods.from_hour and hours.hour < periods.to_hour
    where periods.ra_eligible
    group by all
)

-- In a covered hour, no record means no outage.
select covered_hours.*, fuel, capacity_mw, least(coalesce(outage_mw, 0), capacity_mw) as outage_mw
from covered_hours
join capacity using (trade_date)
left join outages using (hour, fuel)
