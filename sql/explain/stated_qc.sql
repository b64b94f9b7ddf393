select basis, note
from stated_qc
where resource_id = $resource and month = $month and year = (
    select declared_year from qualifying_capacity where resource_id = $resource and month = $month
)
