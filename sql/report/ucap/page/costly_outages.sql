-- The outages that cost each resource most in each season, and one row without an ID for all the rest.
with ranked as (
    select
        *,
        row_number() over (partition by resource_id, season order by round(factor_lost, 9) desc, outage_id) as place
    from impacts
    where factor_lost > 0
),

costly as (
    from ranked where place <= $most
),

segments as (
    select
        *,
        max("end") over (
            partition by resource_id, outage_id order by start rows between unbounded preceding and 1 preceding
        ) as before,
        -- A pause shorter than the shortest day leaves no day untouched.
        before is null or epoch(start) - epoch(before) >= 23 * 3600 as resumes
    from (select resource_id, outage_id, start, "end", curtailment_mw from outage_segments)
    semi join costly using (resource_id, outage_id)
),

-- Each outage's days as pairs of first and last day, counted from 1970.
spans as (
    select
        resource_id,
        outage_id,
        [
            pacific_day(instant) - date '1970-01-01'
            for instant in list_sort(list_concat(
                list(start) filter (resumes),
                list(before - interval 1 microsecond) filter (resumes and before is not null),
                [max("end") - interval 1 microsecond]
            ))
        ] as days,
        max(curtailment_mw) as most_mw
    from segments
    group by resource_id, outage_id
),

rest as (
    select resource_id, season, $most + 1 as place, sum(factor_lost) as factor_lost, count(*) as outages
    from ranked
    where ranked.place > $most
    group by all
)

select * exclude (place)
from (
    select resource_id, season, place, outage_id, nature_of_work, days, most_mw, factor_lost, 1 as outages
    from costly
    left join spans using (resource_id, outage_id)
    union all by name
    from rest
)
order by resource_id, season, place
