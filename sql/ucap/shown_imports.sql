-- What each import showed in each of `wanted_hours`, with the pool that it was in on that day.
select series, shown_days.resource_id, assessment_year, season, hour, shown_mw
from shown_days
inner join wanted_hours using (trade_date)
inner join pools
    on shown_days.resource_id = pools.resource_id
    and wanted_hours.trade_date >= from_day
    and wanted_hours.trade_date < to_day
where fuel = 'import' and shown_mw > 0
