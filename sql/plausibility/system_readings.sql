-- Load, wind and solar, each under the file that gave it. A row of system_load names only the file of its load,
-- so wind and solar go to the last of the `series_files` that spans their hour.
with spans as (
    select series, hour, max(source_file) as source_file
    from (select *, unnest(range(since // 3600, until // 3600 + 1)) as hour from series_files where series != 'load_mw')
    group by all
)

select given.series, interval_start, mw, coalesce(spans.source_file, given.source_file) as source_file
from (unpivot system_load on load_mw, wind_mw, solar_mw into name series value mw) as given
left join spans on given.series = spans.series and hour_of(interval_start) = spans.hour
