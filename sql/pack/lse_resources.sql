-- The resources that each LSE shows at some time in a year.
select distinct lse as party, resource_id
from showings
where shown_mw > 0 and $year between year(start_date) and year(end_date)
