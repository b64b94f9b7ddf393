-- The months between an LSE's first and last in which it shows nothing.
with present as (
    select distinct
        coalesce(lse, 'the rows without an LSE') as series,
        source_file,
        unnest(
            generate_series(date_trunc('month', start_date), least(end_date, date '2050-12-31'), interval 1 month)
        )::date as month
    from (select distinct lse, source_file, start_date, end_date from showings)
),

spanned as (
    select
        series,
        list_sort(list(distinct source_file)) as files,
        unnest(generate_series(min(month), max(month), interval 1 month))::date as month
    from present
    group by series
)

select series, list(month order by month), files
from spanned
anti join present using (series, month)
group by series, files
order by count(*) desc, series
