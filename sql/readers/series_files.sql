-- The sources of load, wind and solar, each with its first and last time in seconds since 1970.
with series as (
    unpivot given on load_mw, wind_mw, solar_mw into name series value mw
)

select series, source_file, min(epoch(interval_start))::bigint as first, max(epoch(interval_start))::bigint as last
from series
group by series, source_file
order by series, source_file
