-- The mean share of Pmax that a listed resource lacked in each day's assessment hours, as one letter a day:
-- the first of $levels is none, and the last is all. A number after a letter is how many days it stands for.
with assessed as (
    select
        hour_start,
        dense_rank() over (order by trade_date) as day,
        count(*) over (partition by trade_date) as hours
    from assessment_hours
),

days as (
    select resource_id, day, greatest(round(round(sum(huf / hours), 8) * (length($levels) - 1)), 1)::int as level
    from hourly_unavailability
    join assessed using (hour_start)
    semi join nqc_list using (resource_id)
    group by resource_id, day
),

-- Days that follow one another at one level have the same `run`.
numbered as (
    select *, day - row_number() over (partition by resource_id, level order by day) as run from days
),

runs as (
    select
        resource_id,
        min(day) as first_day,
        count(*) as days,
        substr($levels, level + 1, 1) as letter,
        min(day) - 1 - lag(max(day), 1, 0) over (partition by resource_id order by min(day)) as days_before
    from numbered
    group by resource_id, level, run
)

select
    resource_id,
    string_agg(
        if(days_before > 0, left($levels, 1) || days_before, '') || letter || if(days > 1, days::varchar, ''),
        '' order by first_day
    ) as letters
from runs
group by resource_id
order by resource_id
