with natures as (
    select fuel, nature_of_work, round(sum(outage_mwh), 4) as mwh from forced_outage_rates_by_nature group by all
)

select fuel, nature_of_work, mwh / capacity_mwh as rate, mwh / outage_mwh as share
from natures
join forced_outage_rates_by_year using (fuel)
order by capacity_mwh desc, fuel, mwh desc, nature_of_work
