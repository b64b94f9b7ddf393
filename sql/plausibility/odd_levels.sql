-- The days on which a file's monthly peak of a system-wide series is out of all proportion: to the series' other
-- months, to its `bands` of MW, or to its `bands` of shares of the system's load.
with peaks as (
    select series, source_file, max(peak_mw) as mw, list(day) as days
    from series_days
    group by series, source_file, date_trunc('month', day)
    having sum(hours) >= 20
),

loads as (
    select median(mw) as load_mw
    from (select max(load_mw) as mw from system_load group by date_trunc('month', interval_start::timestamp))
    where mw between $least_load_mw and $most_load_mw
),

judged as (
    select *, quantile_disc(mw, 0.5) over (partition by series) as usual_mw
    from peaks
    cross join loads
    left join bands using (series)
),

unbounded as (
    select *, coalesce(mw < greatest(least_mw, least_share * load_mw), false) as is_low,
        coalesce(mw > least(most_mw, most_share * load_mw), false) as is_high
    from judged
),

-- Where a band has found the wrong months, the others must not be blamed for differing from them.
odd as (
    select *, is_high or (not is_low and mw > usual_mw * 100) as too_high
    from unbounded
    qualify is_low or is_high
        or (not bool_or(is_low or is_high) over (partition by series) and mw not between usual_mw / 100 and usual_mw * 100)
)

select series, too_high, max(mw), flatten(list(days)), list_sort(list(distinct source_file))
from odd
where mw > 0 or (usual_mw > 0 and least_mw is null and least_share is null)
group by series, too_high
order by series, too_high
