-- The resources of which some MW were not owed, as a mean over the months in which they are shown.
select
    resource_id,
    round(sum(exempt_mw / product_days) / count(distinct month), 6) as exempt_mw,
    count(distinct trade_date) filter (raaim_days.exempt_mw > 0) as days,
    sum(obligation_mw) = 0 as wholly
from raaim_days
group by resource_id
having days > 0
order by 2 desc, resource_id
