-- Each season's availability assessment hours, and the share of them that the outage records cover.
select
    replace(season, '_', '-') || ' ' || year as label,
    count(*) as hours,
    avg(covered::int) as share,
    bool_or(counted) as counted
from eford_hours
group by year, season
order by year desc, season desc
