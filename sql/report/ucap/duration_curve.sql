-- About two hundred points of each season's cushion in rising order, both ends among them.
with ranked as (
    select
        assessment_year,
        season,
        cushion_mw,
        row_number() over (partition by assessment_year, season order by cushion_mw) as place,
        count(*) over (partition by assessment_year, season) as hours
    from supply_cushion
)

select assessment_year, season, place / hours as share, cushion_mw
from ranked
where place in (1, hours) or place % greatest(hours // 200, 1) = 0
order by all
