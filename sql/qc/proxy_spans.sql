-- The hours that each outage marks, counted from $first_hour. `closes` is not included.
select
    resource_id,
    hour_of(start) - $first_hour as opens,
    (epoch_us("end") - 1) // 3600000000 + 1 - $first_hour as closes
from proxy_outages
