-- Each flag of each resource, in the month in which most MW are at stake. Of equal months, the nearest to $month.
with worst as (
    select resource_id, flag, month, detail, nqc_mw, at_stake_mw, count(*) over (partition by resource_id, flag) as months
    from list_flags
    qualify row_number() over (
        partition by resource_id, flag order by round(at_stake_mw, 6) desc, abs(month - $month), month
    ) = 1
)

select
    *,
    strftime(make_date(2000, month, 1), '%b') as month_name,
    row_number() over (order by round(at_stake_mw, 6) desc, nqc_mw desc, resource_id, flag) as place,
    row_number() over (partition by flag order by round(at_stake_mw, 6) desc, nqc_mw desc, resource_id) as place_in_flag
from worst
order by place
