-- The outages that cost each resource most in each season, and one row without an ID for all the rest.
with ranked as (
    select
        *,
        row_number() over (partition by resource_id, season order by round(factor_lost, 9) desc, outage_id) as place
    from outage_impacts
    where factor_lost > 0
),

costly as (
    from ranked where place <= $most
),

spans as (
    select
        resource_id,
        outage_id,
        pacific_day(min(start)) as first_day,
        pacific_day(max("end") - interval 1 microsecond) as last_day,
        max(curtailment_mw) as most_mw
    from outage_segments
    semi join costly using (resource_id, outage_id)
    group by resource_id, outage_id
),

rest as (
    select resource_id, season, $most + 1 as place, sum(factor_lost) as factor_lost, count(*) as outages
    from ranked
    where ranked.place > $most
    group by all
)

select resource_id, season, place, outage_id, nature_of_work, first_day, last_day, most_mw, factor_lost, 1 as outages
from costly
left join spans using (resource_id, outage_id)
union all by name
from rest
order by resource_id, season, place
