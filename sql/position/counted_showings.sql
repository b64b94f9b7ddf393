-- The list is published to 0.01 MW, so a showing of the published DQC is no problem.
select
    shown.*,
    fuel,
    availability_factor,
    if(nqc_mw is null, null, dqc_mw) as limit_mw,
    round(sum(shown_mw) over (partition by resource_id, first_day), 9) as all_shown_mw,
    if(limit_mw > 0, round(shown_mw * least(1, limit_mw / all_shown_mw) * nqc_mw / limit_mw, 9), 0) as counted_mw,
    case
        when limit_mw is null then 'not_on_list'
        when round(all_shown_mw - limit_mw, 9) > 0.005 then 'oversold'
    end as problem
from shown
left join nqc_list using (compliance_year, month, resource_id)
