-- Flexible showings overlap system and local ones, and are not added. ucap_mw is null without an NQC.
with shown as (
    select
        months.year as compliance_year, months.month, resource_id, lse,
        sum(shown_mw * (least(end_date, last_day) - greatest(start_date, first_day) + 1) / day(last_day)) as mw
    from showings
    join months on start_date <= last_day and end_date >= first_day
    where product in ('system', 'local') and shown_mw > 0
    group by all
)

select
    compliance_year, month, resource_id, lse, fuel, dqc_mw, availability_factor,
    round(mw, 9) as shown_mw,
    round(mw, 9) * availability_factor as ucap_mw
from shown
left join nqc_list using (compliance_year, month, resource_id)
