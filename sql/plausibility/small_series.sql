-- The years in which a resource's highest value is under $year_share of its Pmax, and the files in which it is
-- under $file_share. A few days at the edge of a series prove nothing.
with rated as (
    select series, series_days.source_file, day, peak_mw, pmax_mw
    from series_days
    inner join resource_periods on series = resource_id and day >= from_day and day < to_day
),

years as (
    select series, list(distinct source_file) as files, max(peak_mw) as mw, min(pmax_mw) as pmax_mw, year(day) as year
    from rated
    group by series, year
    qualify count(distinct day) >= least(28, max(count(distinct day)) over (partition by series))
),

small_years as (
    from years where mw < $year_share * pmax_mw and (mw > 0 or $zero_is_small)
),

small_files as (
    select series, [source_file] as files, max(peak_mw) as mw, min(pmax_mw) as pmax_mw, min(year(day)) as year
    from rated
    group by series, source_file
    having count(*) >= 7 and mw > 0 and mw < $file_share * min(pmax_mw)
)

select series, max(mw), max(pmax_mw), list_sort(list(distinct year)), list_sort(list_distinct(flatten(list(files))))
from (from small_years union all from small_files)
group by series
order by series
