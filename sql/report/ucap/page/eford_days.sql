-- Every day of the years that count for the EFORd, in order, with its availability assessment hours.
select trade_date, year, season, bool_or(counted) as usable, count(*) filter (counted) as assessed
from eford_hours
group by year, season, trade_date
qualify bool_or(usable) over (partition by year)
order by trade_date
