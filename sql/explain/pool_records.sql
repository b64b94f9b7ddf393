with open_ended as (
    select resource_id, outage_id, outage_segments."end"
    from outage_segments
    semi join (from outages where "end" is null) using (source_file, source_line)
)

select
    resource_id,
    outage_id,
    nature_of_work,
    factor_lost,
    null as outage_type,
    pacific_time(start) as start,
    pacific_time("end") as "end",
    exists (
        from open_ended
        where (resource_id, outage_id, "end") = (impact.resource_id, impact.outage_id, impact."end")
    ) as end_assumed,
    most_mw,
    source_file,
    source_line,
    null as rows
from pool_impacts as impact
where season = $season and method = $method and pool = $pool and alone = $alone
