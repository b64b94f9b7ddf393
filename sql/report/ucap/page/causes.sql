-- What each nature of work takes from a resource's factor, the costliest first.
select resource_id, season, coalesce(nature_of_work, outage_id) as cause, sum(factor_lost) as factor_lost
from impacts
where factor_lost > 0
group by all
order by resource_id, season, round(sum(factor_lost), 9) desc, cause
