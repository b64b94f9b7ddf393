-- The QC already reflects outages, or the rules take no account of them.
select month, resource_id, null as method_factor, dqc_mw as method_mw, null as note
from to_count
