select interval_start, unnest(['load', 'wind', 'solar']) as series, unnest([load_mw, wind_mw, solar_mw]) as mw
from system_load
where interval_start >= day_start(make_date($past_year, 1, 1))
    and interval_start < day_start(make_date($past_year + 1, 1, 1))
