-- Shown MW of resources in service, capped at Pmax. Wind, solar and what is not eligible count as 0.
select
    days.resource_id,
    days.trade_date,
    periods.fuel,
    if(periods.fuel in ('wind', 'solar') or not periods.ra_eligible, 0, least(days.shown_mw, periods.pmax_mw)) as shown_mw
from showing_days as days
inner join resource_periods as periods
    on days.resource_id = periods.resource_id
    and days.trade_date >= periods.from_day
    and days.trade_date < periods.to_day
