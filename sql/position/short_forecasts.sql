-- The forecast months that lack some of the 24 hours, each with its first row.
select
    min({'file': source_file, 'line': source_line}).file as source_file,
    min({'file': source_file, 'line': source_line}).line as source_line,
    lse,
    year,
    month,
    list(hour_ending) as hours
from lse_forecast
where year = coalesce($year, year)
group by lse, year, month
having count(*) < 24
order by all
