-- The adjustments of QC for $year, a row a month. One for the month itself wins over one for every month.
with given as (
    select * from adjustments where year = $year and field = 'qc_mw'
)

select
    given.resource_id,
    months.month,
    given.value,
    try_cast(given.value as double) as qc_mw,
    given.reason,
    given.source_file,
    given.source_line,
    given.source_file || ', line ' || given.source_line as place
from given
join range(1, 13) as months (month) on coalesce(given.month, months.month) = months.month
qualify rank() over (partition by given.resource_id, months.month order by given.month nulls last) = 1
