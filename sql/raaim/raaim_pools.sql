-- A month pays the lesser of its funds and the most that its rate allows, and carries the rest forward. So the
-- balance is a running sum that stops at zero: the plain running sum, less its lowest point below zero so far.
with
months as (
    select
        year, month, pool, fixed_price,
        coalesce(fixed_price, $cap * price) as highest_rate,
        list_sum(list_sort(list(charge_usd))) as charge_usd,
        list_sum(list_sort(list(eligible_mw))) as eligible_mw
    from raaim_charges
    join prices using (month)
    group by all
),

sums as (
    select *, highest_rate * 1000 * eligible_mw as most_usd, sum(charge_usd - most_usd) over so_far as running_usd
    from months
    window so_far as (partition by pool order by month)
),

balances as (
    select *, running_usd - least(0, min(running_usd) over (partition by pool order by month)) as carried_out_usd
    from sums
)

select
    *,
    lag(carried_out_usd, 1, 0) over (partition by pool order by month) as carried_in_usd,
    case
        when fixed_price is not null then 'fixed'
        when carried_in_usd + charge_usd < most_usd then 'funds'
        else 'cap'
    end as rate_basis,
    if(rate_basis = 'funds', carried_in_usd + charge_usd, most_usd) as incentive_usd,
    case
        when rate_basis = 'funds' then incentive_usd / eligible_mw / 1000
        when eligible_mw > 0 then highest_rate
    end as rate_usd_per_kw_month
from balances
