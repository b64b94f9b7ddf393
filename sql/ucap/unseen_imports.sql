-- The seasons that do not count for an import pool, though it had a member for the whole assessment year.
select distinct series.pool, season
from pooled_resources
semi join (from pools where from_day <= $first and to_day > $last) using (series)
anti join counted_seasons using (series, season)
where series.method = 'import' and season in (select season from assessment_hours where assessment_year = year($last))
order by all
