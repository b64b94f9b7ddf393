-- The outage rows, with the leading zeros of their IDs put back.
select given.* replace (coalesce(padded, outage_id) as outage_id)
from given
left join padded_ids using (resource_id, outage_id)
