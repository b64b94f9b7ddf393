-- The resource's showings that reach into $month.
select product, shown_mw, start_date::varchar as start_date, end_date::varchar as end_date, lse, source_file, source_line
from showings
where start_date <= last_day(make_date($year, $month, 1)) and end_date >= make_date($year, $month, 1)
order by source_file, source_line
