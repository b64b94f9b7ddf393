-- The first studied row of system_load that lies between the marks of its step, with the count of all such rows.
select count(*) over () as row_count, source_file, source_line
from system_load
where epoch_us(interval_start) % ($step::bigint * 60000000) != 0
    and hour_of(interval_start) in (select hour from base_hours where studied)
order by interval_start
limit 1
