-- How whole each resource's meter data is, the least whole first.
select
    resource_id,
    qc_class,
    count(*) filter (has_data) as months,
    count(*) filter (started and not has_data) as gap_months,
    sum(if(has_data, proxy_hours, 0))::bigint as proxy_hours,
    sum(if(has_data, dropped_hours, 0))::bigint as dropped_hours
from metered_resources
left join meter_months using (resource_id, qc_class)
group by all
order by months, proxy_hours desc, resource_id
