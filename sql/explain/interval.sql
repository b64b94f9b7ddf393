select wsaaf_low as low, wsaaf_high as high, confidence
from availability_intervals
where resource_id = $resource and season = $season and low is not null
