-- An LSE's showings that cover only a part of the month.
select resource_id, product, shown_mw, start_date::varchar as start_date, end_date::varchar as end_date, source_file, source_line
from showings
where lse = $lse
    and showings.start_date <= last_day($first_day)
    and showings.end_date >= $first_day
    and (showings.start_date > $first_day or showings.end_date < last_day($first_day))
order by source_file, source_line
