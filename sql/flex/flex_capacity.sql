-- A row for every year, month and fuel; a capacity that is not given is empty.
with totals as (
    select year, month, fuel, sum(capacity_mw order by lse) as capacity_mw
    from lse_capacity
    group by all
),

wanted as (
    select *
    from (select unnest($years) as forecast_year)
    cross join (select unnest(range(1, 13)) as month)
    cross join (select unnest(['wind', 'solar']) as fuel)
)

select $year as study_year, wanted.*, base.capacity_mw as base_capacity_mw, forecast.capacity_mw
from wanted
left join totals as base on (base.year, base.month, base.fuel) = ($base_year, wanted.month, wanted.fuel)
left join totals as forecast
    on (forecast.year, forecast.month, forecast.fuel) = (wanted.forecast_year, wanted.month, wanted.fuel)
order by forecast_year, wanted.month, wanted.fuel
