-- The studied months of the given years in which an LSE has no row for a fuel that it holds in another of them.
with given as (
    from lse_capacity where list_contains($years, year) and list_contains($months, month)
),

holders as (
    select lse, fuel, year as held_in, capacity_mw, source_file, source_line
    from given
    where capacity_mw > 0
    qualify row_number() over (partition by lse, fuel order by year, month) = 1
)

select year, lse, fuel, list(month), held_in, capacity_mw, source_file, source_line
from holders
cross join (select unnest($years) as year)
cross join (select unnest($months) as month)
anti join given using (lse, fuel, year, month)
group by all
order by year, capacity_mw desc, lse, fuel
