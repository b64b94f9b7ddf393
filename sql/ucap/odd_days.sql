-- For each of the cushion's inputs, the days with an hour that no real system has.
with loads as (
    select hour, mw as load_mw, median(mw) over () as usual_mw from series_hours where series = 'load'
),

judged as (
    select
        trade_date,
        unnest(['load', 'reserves', 'shown']) as series,
        unnest([load_mw not between usual_mw / 10 and usual_mw * 10, reserves_mw > load_mw, shown_mw < net_load_mw / 2])
            as is_odd
    from hours
    inner join loads using (hour)
)

select series, list(distinct trade_date)
from judged
where is_odd
group by series
order by series
