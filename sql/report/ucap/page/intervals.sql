-- The bootstrap intervals that have a width.
select resource_id, season, wsaaf_low, wsaaf_high, confidence
from availability_intervals
where wsaaf_low < wsaaf_high
order by all
