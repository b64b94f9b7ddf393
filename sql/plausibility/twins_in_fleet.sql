-- Each group of `twins` that comes from more than one feed, with the file of each ID.
with placed as (
    select twins, resource_id, min(source_file) as source_file
    from twins
    inner join resource_periods on list_contains(twins, resource_id)
    group by all
)

select list(printf('%s (%s)', resource_id, source_file) order by resource_id) as names
from placed
group by twins
having count(distinct split_part(source_file, '/', 2)) > 1
order by names
