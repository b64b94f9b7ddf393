-- A row for each resource under each of its coordinators, with its charges from January to December.
with resources as (
    select
        resource_id,
        coalesce(scheduling_coordinator, '(not given)') as scheduling_coordinator,
        round(1 - sum(s.unavailable_mw) / nullif(sum(s.obligation_mw), 0), 9) as availability,
        sum(no_bid_days)::bigint as no_bid_days,
        round(sum(s.charge_usd), 4) as charge_usd,
        round(sum(incentive_usd), 4) as incentive_usd,
        map(list(month), list(s.charge_usd)) as by_month
    from raaim_settlements as s
    group by all
)

select * replace (list_transform(range(1, 13), lambda month: by_month[month]) as by_month)
from resources
order by charge_usd desc, resource_id, scheduling_coordinator
