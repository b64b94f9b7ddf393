-- An hour is selected when any of its rows is.
select hour_start, assessment_year, season, trade_date, hour_ending, bool_or(coalesce(selected, true)) as selected
from critical_hours
inner join calendar on calendar.hour = hour_of(interval_start)
group by all
