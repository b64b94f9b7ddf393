-- A hybrid that has no EFORd. An empty interconnection limit is no limit.
select month, resource_id, null as method_factor, least(dqc_mw, poi_mw) as method_mw, null as note
from to_count
