-- The percentiles are those that the ISO's two tables print.
with periods as (
    select period, list_sort(list(cushion_mw)) as sorted, round(avg(cushion_mw), 6) as mean_mw, count(*) as hours
    from cushions
    group by period
)

select period, percentile, sas_percentile(sorted, hours, percentile / 100) as cushion_mw, mean_mw, hours
from periods, unnest([1, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 75, 90, 95, 99]) as printed(percentile)
