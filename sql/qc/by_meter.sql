-- The mean of the yearly values, between 0 and Pmax. Non-dispatchable resources with none take their class's ratio.
with yearly as (
    select
        resource_id,
        month,
        qc_class,
        list_avg(list(calculated_qc_mw order by year)) as mean_mw,
        list(year order by year) as years,
        string_agg(year, ', ' order by year) filter (basis = 'class') as class_years
    from calculated_qc
    group by all
),

own as (
    select
        *,
        case when mean_mw < 0 then 0 when mean_mw > pmax_mw then pmax_mw else mean_mw end as own_mw,
        list_filter($years, lambda y: not list_contains(years, y)) as lacking_years
    from methods
    left join yearly using (resource_id, month, qc_class)
    where method in ('exceedance', 'non_dispatchable')
),

ratios as (
    select qc_class, month, list_sum(list_sort(list(own_mw))) / list_sum(list_sort(list(pmax_mw))) as ratio
    from own
    where method = 'non_dispatchable' and own_mw is not null
    group by all
)

select
    month,
    resource_id,
    method,
    if(own_mw is null, ratio, null) as class_ratio,
    coalesce(own_mw, pmax_mw * ratio) as method_mw,
    coalesce(len(years), 0) as years_counted,
    nullif(concat_ws(
        ' ',
        case
            when method_mw is null then 'Neither it nor any other resource of its class has usable meter data this month.'
            when own_mw is null then 'No usable meter data for this month: the QC is the average of its class.'
            when len(lacking_years) > 0
                then format('No usable meter data for {}: left out of the mean.', array_to_string(lacking_years, ', '))
        end,
        'No usable meter data for ' || class_years || ': the average of its class stands in.',
        case when round(mean_mw - pmax_mw, 6) > 0 then format('The metered {:g} MW is capped at Pmax.', mean_mw) end
    ), '') as note
from own
left join ratios using (qc_class, month)
