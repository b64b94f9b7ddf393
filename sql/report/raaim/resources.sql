with resources as (
    select
        resource_id,
        round(avg(obligation_mw), 6) as obligation_mw,
        round(1 - sum(raaim_settlements.unavailable_mw) / nullif(sum(raaim_settlements.obligation_mw), 0), 9) as availability,
        count(*) as months,
        count(*) filter (charge_usd > 0) as months_charged,
        round(sum(charge_usd), 4) as charge_usd,
        round(sum(incentive_usd), 4) as incentive_usd
    from raaim_settlements
    group by resource_id
)

select * from resources order by charge_usd desc, resource_id
