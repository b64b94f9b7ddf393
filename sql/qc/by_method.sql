-- Each listed resource and month is in exactly one of these.
from by_proposal
union all by name from by_elcc
union all by name from by_meter
union all by name from by_load_impacts
