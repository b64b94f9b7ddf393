select *, year as compliance_year, round(load_mw * (1 + $margin), 9) as required_mw
from lse_forecast
where year = $year
