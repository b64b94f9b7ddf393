-- The list, with each row's flags in one cell.
with flagged as (
    select month, resource_id, string_agg(flag, '; ' order by flag) as flags from list_flags group by all
)

from nqc_list
left join flagged using (month, resource_id)
order by month, resource_id
