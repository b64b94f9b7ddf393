-- The resources that are shown above their Pmax on some day.
select distinct resource_id
from showing_days
inner join resource_periods using (resource_id)
where trade_date >= from_day and trade_date < to_day and shown_mw > pmax_mw + 0.005
order by all
