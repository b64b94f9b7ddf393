-- A series for each nature of work of each resource, and one for all of them together (a null nature).
select row_number() over () as series, resource_id, nature_of_work
from forced_segments
group by resource_id, rollup (nature_of_work)
