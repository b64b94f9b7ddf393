-- The counted showings of the day that stands for each LSE's month.
select counted.*
from counted_showings as counted
inner join lse_days on lse_days.lse is not distinct from counted.lse and lse_days.first_day = counted.first_day
