select $window as "window", series as resource_id, season, 1 - sum(weight * (1 - factor) order by term) as forecast
from weighted_terms
group by all
