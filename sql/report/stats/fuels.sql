with seasons as (
    select
        fuel,
        any_value(rate) filter (season = 'peak') as peak,
        any_value(rate) filter (season = 'off_peak') as off_peak
    from forced_outage_rates_by_season
    group by fuel
)

select *, capacity_mwh / hours as capacity_mw
from forced_outage_rates_by_year
join seasons using (fuel)
order by capacity_mwh desc, fuel
