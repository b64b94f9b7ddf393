-- The cushion with each window as one season of one year.
select "window" as assessment_year, 'cushion' as season, hour_start, cushion_mw
from whole_cushion
inner join window_hours using (hour_start)
