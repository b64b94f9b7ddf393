select outage_id
from (select distinct outage_id from outages)
order by damerau_levenshtein(lower(outage_id), lower($id)), outage_id
limit 3
