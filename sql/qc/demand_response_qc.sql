-- Mean load impacts grossed up for losses: each program's total and its local-area parts.
with given as (
    select
        resource_id,
        month,
        service_area,
        local_area,
        list_sort(list_filter(any_value(hours_needed), lambda h: not list_contains(list(hour_ending), h))) as lacking,
        if(len(lacking) = 0, list_avg(list(impact_mw order by hour_ending)), null) as impact_mw,
        len(any_value(hours_needed)) as hours,
        arg_min(source_file, hour_ending) as source_file,
        arg_min(source_line, hour_ending) as source_line
    from measured_impacts
    group by resource_id, month, service_area, local_area
),

-- A program that gives parts alone has their sum as its total.
summed as (
    select
        resource_id,
        month,
        service_area,
        list_sort(list_distinct(flatten(list(lacking)))) as lacking,
        if(count(impact_mw) = count(*), list_sum(list(impact_mw order by local_area)), null) as impact_mw,
        max(hours) as hours,
        arg_min(source_file, local_area) as source_file,
        arg_min(source_line, local_area) as source_line
    from given
    group by resource_id, month, service_area
    having count(local_area) = count(*)
)

select
    $year as compliance_year,
    impacts.*,
    distribution_loss_rate + $transmission_loss_rate as loss_rate,
    if(impact_mw < 0, 0, impact_mw) / (1 - loss_rate) as qc_mw,
    case
        when impact_mw is null then format('No load impact for hour ending {}.', array_to_string(lacking, ', '))
        when service_area is null then 'Its losses are unknown: resources gives no service_area.'
        when loss_rate is null then format('Its losses are unknown: loss_factors has no rate for {}.', service_area)
    end as note
from (from given union all by name from summed) as impacts
left join (select service_area, distribution_loss_rate from loss_factors) using (service_area)
