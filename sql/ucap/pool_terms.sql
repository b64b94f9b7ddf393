select $year as compliance_year, series.method, series.pool, *
from pooled_resources
inner join weighted_terms using (series, season)
