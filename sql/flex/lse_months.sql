-- The row of `lses` that holds in each studied month: year and month, else year, else month, else neither.
with months as (
    select unnest($months) as month
)

select months.month, lse, lra, peak_share, source_file
from lses
join months on coalesce(lses.month, months.month) = months.month
where coalesce(year, $year) = $year
qualify row_number() over (partition by months.month, lse order by year nulls last, lses.month nulls last) = 1
