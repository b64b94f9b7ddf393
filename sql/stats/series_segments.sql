select segments.* replace (series.series as resource_id)
from forced_segments as segments
join forced_series as series
    on series.resource_id = segments.resource_id
    and (series.nature_of_work is null or series.nature_of_work = segments.nature_of_work)
