select overrides.source_file, overrides.source_line, value, resource_id, month, dqc_mw
from overrides
inner join listed using (month, resource_id)
where override_mw > dqc_mw + 0.005
order by all
