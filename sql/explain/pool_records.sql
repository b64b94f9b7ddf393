select
    resource_id,
    outage_id,
    nature_of_work,
    factor_lost,
    null as outage_type,
    pacific_time(start) as start,
    pacific_time("end") as "end",
    most_mw,
    source_file,
    source_line,
    null as rows
from pool_impacts
where season = $season and method = $method and pool = $pool and alone = $alone
