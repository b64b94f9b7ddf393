-- The LSEs whose forecast peak of some month is a hundred times above or below what they show for it, or, in a
-- month without showings, their usual peak.
with peaks as (
    select lse, source_file, make_date(year, month, 15) as day, max(load_mw) as mw from lse_forecast group by all
),

judged as (
    select
        peaks.lse,
        peaks.source_file,
        mw,
        coalesce(sum(shown_mw), quantile_disc(mw, 0.5) over (partition by peaks.lse)) as usual_mw
    from peaks
    left join showings on peaks.lse = showings.lse and day between start_date and end_date and shown_mw > 0
    group by peaks.lse, peaks.source_file, day, mw
)

select mw > usual_mw as too_high, list_sort(list(distinct lse)), list_sort(list(distinct source_file))
from judged
where mw > 0 and mw not between usual_mw / 100 and usual_mw * 100
group by too_high
order by too_high
