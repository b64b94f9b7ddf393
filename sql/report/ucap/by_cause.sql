-- The MW that each nature of work takes in one month. Only the standard method turns outages into MW one for one.
with standard as (
    from nqc_list where month = $month and method = 'standard' and adjustment_reason is null
),

causes as (
    select
        lower(replace(nature_of_work, '_', ' ')) as cause,
        sum(factor_lost * dqc_mw) as lost_mw
    from standard
    join outage_impacts using (season, resource_id)
    group by all
    having lost_mw > 0
),

ranked as (
    select *, row_number() over (order by round(lost_mw, 6) desc, cause) as place, count(*) over () as causes
    from causes
)

select case when place < $most or causes = $most then cause else 'all other causes' end as label, sum(lost_mw) as lost_mw
from ranked
group by label
order by min(place)
