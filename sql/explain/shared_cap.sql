-- For each counting outage, the others with which it adds up to more than Pmax at some time in `weighed_hours`.
with hours as (
    select hour_start, pmax_mw, epoch(hour_start) as hour_opens, hour_opens + 3600 as hour_closes
    from weighed_hours
    inner join (from resource_periods where resource_id = $resource)
        on hour_of(hour_start) >= from_hour and hour_of(hour_start) < to_hour
),

pieces as (
    select outage_id, curtailment_mw, pmax_mw, hour_start, greatest(opens, hour_opens) as opens, closes
    from (select *, epoch(start) as opens, epoch("end") as closes from judged where left_out_by is null)
    inner join hours on opens < hour_closes and closes > hour_opens
),

-- The sum can rise only where a piece opens.
crowds as (
    select list(distinct outage_id) as ids
    from (select distinct hour_start, opens as instant from pieces)
    inner join pieces using (hour_start)
    where opens <= instant and instant < closes
    group by instant, pmax_mw
    having sum(curtailment_mw) > pmax_mw + 1e-6
)

select outage_id, list(distinct other order by other) as others
from crowds, unnest(ids) as own (outage_id), unnest(ids) as beside (other)
where other != outage_id
group by outage_id
