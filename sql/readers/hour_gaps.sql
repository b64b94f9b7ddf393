-- For each series, the hours missing between its first and last: their count, and where the longest gap starts.
with gaps as (
    select series, last + 1 as first, lead(first) over (partition by series order by first) - last - 1 as hours
    from hour_runs
)

select
    series,
    sum(hours)::bigint as hours,
    count(*) as gaps,
    pacific_day(hour_start_of(first(first order by gaps.hours desc, first))) as since
from gaps
where gaps.hours is not null
group by series
order by max(gaps.hours) desc, series
