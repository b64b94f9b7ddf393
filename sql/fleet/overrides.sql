-- The adjustments of $field for $year, a row a month. One for the month itself wins over one for every month,
-- and then a later file wins over an earlier one.
with given as (
    select * from adjustments where year = $year and field = $field
)

select resource_id, months.month, value, try_cast(value as double) as override_mw, reason, source_file, source_line
from given
inner join range(1, 13) as months (month) on coalesce(given.month, months.month) = months.month
qualify rank() over (partition by resource_id, months.month order by given.month nulls last, source_file desc) = 1
