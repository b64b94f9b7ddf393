-- A whole hour at one level is a row already. Only the hours in which the level changes need adding up.
select
    resource_id,
    hour,
    pmax_mw,
    capped_mw as mean_mw,
    capped_mw as peak_mw,
    uncapped_mw,
    forced_mw,
    urgent_mw,
    planned_mw,
    opportunity_mw
from outage_slices
where share = 1
union all
select
    resource_id,
    hour,
    pmax_mw,
    least(sum(capped_mw * share), pmax_mw),
    max(capped_mw),
    sum(uncapped_mw * share),
    sum(forced_mw * share),
    sum(urgent_mw * share),
    sum(planned_mw * share),
    sum(opportunity_mw * share)
from outage_slices
where share < 1
group by resource_id, hour, pmax_mw
