-- Each LSE's capacity in each month. A row for the month wins over a row for all months.
with months as (
    select unnest(range(1, 13)) as month
)

select year, months.month, lse, fuel, capacity_mw, source_file, source_line
from ver_capacity
join months on coalesce(ver_capacity.month, months.month) = months.month
qualify row_number() over (partition by year, months.month, lse, fuel order by ver_capacity.month nulls last) = 1
