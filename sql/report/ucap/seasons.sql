-- For each season of each assessment year: its hours, how many were usable and assessed, and how tight those were.
with hours as (
    select assessment_year, season, count(*) as hours, count(*) filter (usable) as usable
    from system_hours
    group by all
),

assessed as (
    select
        assessment_year,
        season,
        count(*) as assessed,
        max(cushion_mw) as cutoff_mw,
        min(cushion_mw) as least_mw,
        arg_min(trade_date || ' HE' || hour_ending, rank) as tightest
    from assessment_hours
    group by all
)

select * replace (coalesce(assessed.assessed, 0) as assessed), replace(season, '_', '-') || ' ' || assessment_year as label, usable / hours as usable_share
from hours
left join assessed using (assessment_year, season)
order by assessment_year desc, season desc
