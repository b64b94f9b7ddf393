-- Dispatches of one resource at one time. They differ in their kind, which one of them may leave blank.
with placed as (
    select resource_id, interval_start, source_file || ' line ' || source_line as place from dispatches
)

select min(place), max(place)
from placed
group by resource_id, interval_start
having count(*) > 1
order by resource_id, interval_start
