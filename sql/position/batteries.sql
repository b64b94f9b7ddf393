-- Batteries of equal hours and efficiency act as one. A hybrid charges itself, so it draws nothing.
select
    month,
    lse,
    sum(counted_mw order by resource_id) as power_mw,
    power_mw * hours as energy_mwh,
    coalesce(1 / efficiency, 0) as drawn_per_mwh
from slice_resources
where hours is not null
group by month, lse, hours, efficiency
order by month, lse, hours, efficiency
