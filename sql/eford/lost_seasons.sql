-- The MWh of `outage_hours` in each season's counted hours.
select resource_id, year, season, sum(mean_mw::decimal(18, 9)) as mwh
from outage_hours
inner join eford_hours on hour = hour_of(hour_start)
where counted
group by all
