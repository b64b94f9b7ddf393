-- For each file, the LSEs with a month whose forecast peaks at night and is lowest by day, as its UTC hours would.
with months as (
    select lse, min(source_file) as source_file
    from lse_forecast
    group by lse, year, month
    having count(*) = 24
        and max(load_mw) > 1.1 * min(load_mw)
        and max(load_mw) filter (hour_ending <= 5) > max(load_mw) filter (hour_ending > 5)
        and min(load_mw) filter (hour_ending between 9 and 14) < min(load_mw) filter (hour_ending not between 9 and 14)
)

select source_file, list_sort(list(distinct lse))
from months
group by source_file
order by source_file
