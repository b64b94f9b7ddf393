-- The years in which a wind or solar meter's highest share of Pmax is under a third of its best year's.
-- Under $year_share of Pmax, small_series.sql names them.
with years as (
    select series, year(day) as year, list(distinct series_days.source_file) as files, max(peak_mw / pmax_mw) as share
    from series_days
    inner join resource_periods on series = resource_id and day >= from_day and day < to_day
    where fuel in ('solar', 'wind')
    group by series, year
    having count(distinct day) >= 180
)

select series, year, share, max(share) over (partition by series) as best, files
from years
qualify share >= $year_share and share < least(best, 1) / 3
order by series, year
