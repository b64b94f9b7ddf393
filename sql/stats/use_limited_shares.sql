with
days as (select year, month, trade_date, count(*) as hours from covered_hours group by all),

-- A feed that never fills the column does not say that no plant is use-limited.
stated as (
    select count(*) > 0 as known
    from resource_attributes
    semi join (from resource_periods where fuel = 'gas') using (resource_id, from_day)
    where attribute = 'use_limited' and origin <> 'default'
),

gas_days as (
    select days.*, sum(pmax_mw) as gas_mw, sum(if(use_limited, pmax_mw, 0)) as limited_mw
    from days
    join resource_periods on trade_date >= from_day and trade_date < to_day
    where fuel = 'gas' and ra_eligible
    group by all
),

months as (
    select
        year, month,
        round(weighted_avg(gas_mw, hours), 9) as gas_mw,
        round(weighted_avg(limited_mw, hours), 9) as limited_mw,
        sum(hours) as hours
    from gas_days
    group by year, month
)

select
    year, month, hours, gas_mw,
    if(known, limited_mw, null) as use_limited_mw,
    use_limited_mw / gas_mw as share
from months, stated
