with tested as (
    from system_positions
    union all by name
    from local_positions
    union all by name
    select *, 'flex' as test from flex_positions
    union all by name
    from slice_positions
)

select *
from tested
where list_contains($tests, test)
