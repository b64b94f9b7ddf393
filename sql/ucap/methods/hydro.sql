select
    month,
    resource_id,
    null as method_factor,
    case when service_hours = 0 then dqc_mw when observed_hours > 0 then least(dqc_mw, weighted_mw) end as method_mw,
    case
        when service_hours = 0 then 'New resource: it has no bid history, so its NQC is its DQC.'
        when observed_hours = 0 then 'Not counted: the bids cover none of its hours in this season.'
        when weighted_mw = 0 then 'It bid nothing in most of the pooled hours.'
    end as note
from to_count
inner join hydro_bids using (month, resource_id)
