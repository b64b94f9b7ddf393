-- A month's row is that of its tightest hour before storage: on a tie, the one that requires most.
select
    compliance_year, month, lse, hour_ending, required_mw, position_mw, binding,
    'slice' as test,
    if(lse = $fleet, 'fleet', 'lse') as level,
    round(required_mw + position_mw, 9) as counted_mw,
    if(level = 'lse', first_day, null) as trade_date,
    case
        when level = 'fleet' and month not in (select month from nqc_list where fuel = 'import' and nqc_mw > 0)
            then 'No import is on the list, so a shortfall is what imports must fill.'
        when level = 'lse' and day_mw is null then 'It has no system or local showing in this month.'
    end as note
from slice_stack
left join lse_days using (month, lse)
qualify row_number() over (
    partition by month, lse order by round(firm_mw + wind_mw + solar_mw - required_mw, 6), required_mw desc, hour_ending
) = 1
