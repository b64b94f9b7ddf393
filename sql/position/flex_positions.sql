-- Each LSE, each LRA and the whole system is a party with its own requirement and caps.
with need as (
    select * from flex_need where forecast_year = study_year
),

parties as (
    select month, 'lse' as level, lse as party, greatest(total_mw, 0) as required_mw from flex_lse_allocations
    union all
    select month, 'lra', lra, allocation_mw from flex_allocations
    union all
    select month, 'system', 'system', greatest(need_mw, 0) from need
),

lses_tested as (
    select party from parties where level = 'lse'
),

credited as (
    select
        first_day,
        category,
        counted_mw,
        unnest(['lse', 'lra', 'system']) as level,
        unnest([lse, lra, 'system']) as party
    from counted_flex_showings
    left join flex_lse_allocations using (month, lse)
),

days as (
    select
        compliance_year, month, level, party, required_mw, first_day,
        round(coalesce(sum(counted_mw) filter (category = 1), 0), 9) as flex1_mw,
        round(coalesce(sum(counted_mw) filter (category = 2), 0), 9) as flex2_mw,
        round(coalesce(sum(counted_mw) filter (category = 3), 0), 9) as flex3_mw
    from parties
    inner join stretches using (month)
    left join credited using (level, party, first_day)
    group by all
),

capped as (
    select
        days.*,
        if(need_mw > 0, required_mw * need.peak_mw / need_mw, 0) as peak_cap_mw,
        if(need_mw > 0, required_mw * need.super_peak_mw / need_mw, 0) as super_peak_cap_mw,
        flex2_mw + least(flex3_mw, super_peak_cap_mw) as above_base_mw,
        flex1_mw + least(above_base_mw, peak_cap_mw + super_peak_cap_mw) as counted_mw
    from days
    inner join need using (month)
)

select
    capped.*,
    -- A city may be an LSE and its own LRA under one name.
    case
        when level = 'lra' and (party = 'system' or party in (select party from lses_tested)) then party || ' (LRA)'
        when level = 'system' and party in (select party from lses_tested) then 'system (all LSEs)'
        else party
    end as lse,
    first_day as trade_date,
    peak_cap_mw as peak_mw,
    super_peak_cap_mw as super_peak_mw,
    round(counted_mw - required_mw, 9) as position_mw,
    case
        when above_base_mw > peak_cap_mw + super_peak_cap_mw + 1e-6 then 'peak_cap'
        when flex3_mw > super_peak_cap_mw + 1e-6 then 'super_peak_cap'
    end as binding
from capped
qualify row_number() over (partition by month, level, party order by round(counted_mw, 6), first_day) = 1
