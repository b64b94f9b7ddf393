-- Each listed resource's fuel and Pmax in its last eligible month of each season.
select season, resource_id, arg_max(fuel, month) as fuel, arg_max(pmax_mw, month) as pmax_mw
from resource_months
where ra_eligible
group by season, resource_id
