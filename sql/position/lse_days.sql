-- An LSE's month is its day with the least counted MW, the earliest on a tie. A day without showings has 0.
with totals as (
    select lse, month, first_day, round(sum(counted_mw), 9) as counted_mw from counted_showings group by all
)

select buyers.lse, buyers.month, stretches.first_day, coalesce(totals.counted_mw, 0) as day_mw
from (select distinct lse, month from totals) as buyers
inner join stretches on stretches.month = buyers.month
left join totals on totals.lse is not distinct from buyers.lse and totals.first_day = stretches.first_day
qualify row_number() over (partition by buyers.lse, buyers.month order by round(day_mw, 6), stretches.first_day) = 1
