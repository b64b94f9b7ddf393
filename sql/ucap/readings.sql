-- Load, wind, solar and reserves, a row for each value. A share of load can stand in for the reserves.
select interval_start, unnest(['load', 'wind', 'solar']) as series, unnest([load_mw, wind_mw, solar_mw]) as mw
from system_load
union all
select interval_start, 'reserves', reg_up_mw + spin_mw + non_spin_mw
from reserves
where $reserve_share::double is null
