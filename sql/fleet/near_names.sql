-- Names that group resources, and that are one name but for case, spacing and punctuation.
with names as (
    unpivot (select distinct scheduling_coordinator, provider, local_area, service_area from resources)
    on columns(*) into name grouping_column value written
)

select grouping_column, list_sort(list(distinct written))
from names
group by grouping_column, regexp_replace(lower(written), '[^\pL\pN]', '', 'g')
having count(distinct written) > 1
order by all
