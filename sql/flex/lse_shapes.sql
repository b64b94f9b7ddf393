-- Each LSE's mean base day of a month, read on the hour, beside the system's.
select
    lse as series,
    month,
    hour_of(interval_start) % 24 as clock,
    avg(own.load_mw) as own_mw,
    avg(system.load_mw) as system_mw
from nearby_load as own
join flex_actuals as system using (interval_start)
where not at_an_end and own.load_mw is not null and system.load_mw is not null
group by all
