-- Each window's hours of each of $kinds. The last window is only tested on, which takes its tight hours alone.
with covered as (
    from window_hours
    semi join covered_days using (trade_date)
    where "window" < $last_window
),

kinds as (
    select 'cushion' as season, hour_start from tightest
    union all
    select 'aah', hour_start from covered where aah
    union all
    select 'all_hours', hour_start from covered
    union all
    select 'given', hour_start from covered where hour_start in (select hour_start from given_hours where selected)
)

select "window" as assessment_year, kinds.season, hour_start, month
from kinds
inner join window_hours using (hour_start)
where list_contains($kinds::varchar[], kinds.season)
