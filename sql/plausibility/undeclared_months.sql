-- The years that declare most of a resource's months anew and leave out others, which keep an older year's value.
with lacking as (
    select resource_id, year, list(distinct source_file) as files, list(month) as months
    from declared_qc
    group by resource_id, year
    having count(*) < 12
),

retired as (
    select resource_id, max(retired_on) as retired_on from resource_periods group by resource_id
)

select resource_id, lacking.year, list_sort(list(distinct older.month)) as kept, max(older.year), files
from lacking
join declared_qc as older using (resource_id)
left join retired using (resource_id)
where older.year < lacking.year
    and not list_contains(months, older.month)
    and coalesce(make_date(lacking.year, older.month, 1) < retired_on, true)
group by resource_id, lacking.year, files, months
having count(distinct older.month) < len(months)
order by resource_id, lacking.year
