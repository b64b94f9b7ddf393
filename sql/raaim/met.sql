-- The MWh of each day's obligations that the offers met.
select
    day_id,
    sum(met_system) as system_mwh, sum(met1) as flex1_mwh, sum(met2) as flex2_mwh, sum(met3) as flex3_mwh,
    min(hour) filter (blank) as first_blank_hour
from met_hours
group by day_id
