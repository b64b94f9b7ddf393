select month, resource_id, null as method_factor, 0 as method_mw, 'Not eligible for resource adequacy.' as note
from to_count
