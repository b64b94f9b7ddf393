-- The resources with days on which they owe and have no bid: in whole months, and in months in which other days have one.
with days as (
    select
        resource_id, trade_date,
        bool_or(no_bid) as silent,
        bool_and(silent) over (partition by resource_id, month) as whole_month
    from settled_days
    where obligation_mw > 0 and resource_id in (select resource_id from settled_days where no_bid)
    group by resource_id, month, trade_date
)

select
    whole_month,
    resource_id || case
        when whole_month then ''
        when count(*) = 1 then format(' on {}', min(trade_date))
        else format(' on {} days from {} to {}', count(*), min(trade_date), max(trade_date))
    end
from days
where silent
group by whole_month, resource_id
order by if(whole_month, 0, count(*)) desc, resource_id
