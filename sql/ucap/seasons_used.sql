-- Each season that has assessment hours, with their number and their first and last day.
select season, assessment_year, count(*) as hours, min(trade_date), max(trade_date)
from assessment_hours
group by all
order by min(trade_date)
