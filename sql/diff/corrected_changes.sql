-- The changes, each with the reasons of its resource's corrections that only one of the lists has.
with reasons as (
    select distinct resource_id, unnest(months) as month, status, reason from changed_corrections
),

joined as (
    select
        resource_id,
        month,
        string_agg(if(status = 'added', reason, 'withdrawn: ' || reason), ' | ' order by status, reason) as correction
    from reasons
    group by all
)

select list_changes.*, correction
from list_changes
left join joined using (month, resource_id)
order by month, resource_id
