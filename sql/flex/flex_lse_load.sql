-- Only an LSE with no share of the peak and no load in the month comes here without a reading. It serves no load.
select
    $year as study_year,
    month,
    lse,
    coalesce(avg(load_mw order by instant) filter (side = 'start'), 0) as start_mw,
    coalesce(avg(load_mw order by instant) filter (side = 'end'), 0) as end_mw
from lse_readings
group by month, lse
