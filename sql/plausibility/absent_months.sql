-- The months in which a resource is in service and has no row, though it has rows before and after, or most of the
-- feed's resources have some then.
with present as (
    select distinct series, date_trunc('month', day)::date as month
    from series_days
    semi join resource_periods on series = resource_id
    where hours > 1
),

spans as (
    select series, min(month) as first_month, max(month) as last_month from present group by series
),

months as (
    select month, count(series) > (select count(*) from spans) / 2 as is_common
    from (select unnest(generate_series(min(month), max(month), interval 1 month))::date as month from present)
    left join present using (month)
    group by month
),

absent as (
    select series, month
    from spans
    cross join months
    anti join present using (series, month)
    semi join resource_periods on series = resource_id and from_day <= month and to_day > last_day(month)
    where is_common or month between first_month and last_month
)

select series, list(month order by month), (select list_sort(list(distinct source_file)) from series_days as own where own.series = absent.series)
from absent
group by series
order by count(*) desc, series
