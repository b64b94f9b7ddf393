-- Adjustments in one file that set the same field of one resource for one month.
select
    source_file,
    resource_id,
    month,
    string_agg(format('line {} ({})', source_line, value), ' and ' order by source_line)
from overrides
group by all
having count(*) > 1
order by all
