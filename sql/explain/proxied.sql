select 'proxy' as left_out_by, *
from (from outage_segments where resource_id = $resource) as segments
semi join (from proxy_outages where resource_id = $resource) as marked
    on segments.outage_id = marked.outage_id and segments.start < marked."end" and segments."end" > marked.start
