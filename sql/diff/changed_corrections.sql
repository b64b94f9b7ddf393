-- The corrections that reach a month of one list, and not that month of the other.
with sides as (
    select 'removed' as status, * from corrections_before
    union all
    select 'added', * from corrections_after
),

lone as (
    select sides.*, month
    from sides
    inner join range(1, 13) as months (month) on month >= from_month
    where month = coalesce($month, month)
    qualify count(distinct status) over (partition by month, resource_id, attribute, value, effective_from) = 1
)

select * exclude (from_month, month), list(month order by month) as months
from lone
group by all
order by resource_id, attribute, status desc, effective_from nulls first
