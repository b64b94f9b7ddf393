-- Each resource's row in the grid of meter_cells.sql. Those whose meters do not count share row 1.
select distinct resource_id, coalesce(grid_row, 1)::bigint as grid_row
from resource_periods
left join needed using (resource_id)
