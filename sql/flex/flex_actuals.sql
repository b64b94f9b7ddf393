-- A row for every interval, so that seven rows are seven intervals and a gap is a row.
with intervals as (
    select make_timestamptz((hour * 60 + minute) * 60000000) as interval_start, kept
    from base_hours
    cross join (select unnest(range(0, 60, $step)) as minute)
),

neighbours as (
    select
        interval_start,
        kept,
        load_mw,
        wind_mw,
        solar_mw,
        [
            lag(load_mw, 3) over in_time, lag(load_mw, 2) over in_time, lag(load_mw, 1) over in_time, load_mw,
            lead(load_mw, 1) over in_time, lead(load_mw, 2) over in_time, lead(load_mw, 3) over in_time
        ] as seven
    from intervals
    left join system_load using (interval_start)
    window in_time as (order by interval_start)
),

-- Medians are slow, and values that all lie close together hold no spike.
compared as (
    select *, case when list_max(seven) - list_min(seven) > $spike_mw then list_median(seven) end as median_mw
    from neighbours
),

screened as (
    select *, coalesce(round(abs(load_mw - median_mw), 6) > $spike_mw, false) as is_spike
    from compared
    where kept
)

select
    $year as study_year,
    interval_start,
    case when not is_spike then load_mw end as load_mw,
    wind_mw,
    solar_mw,
    case when is_spike then load_mw end as dropped_mw,
    case when is_spike then median_mw end as median_mw
from screened
