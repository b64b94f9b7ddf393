-- The inner roundings remove the noise of float sums, which could otherwise tip a value that lies on a half.
with ranked as (
    select
        *,
        row_number() over (season order by round(round(cushion_mw, 6), 3), hour_start) as rank,
        count(*) over season as usable_hours
    from supply_cushion
    window season as (partition by assessment_year, season)
)

select *
from ranked
where rank <= floor(round($share::double * usable_hours, 6) + 0.5)
