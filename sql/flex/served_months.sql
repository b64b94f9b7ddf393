-- The studied base-year months in which some LSEs have load, each with its first row.
select
    month,
    lse,
    arg_min(source_file, interval_start) as source_file,
    arg_min(source_line, interval_start) as source_line
from lse_load
join base_hours on hour = hour_of(interval_start)
where studied and load_mw != 0 and list_contains($lses, lse)
group by all
