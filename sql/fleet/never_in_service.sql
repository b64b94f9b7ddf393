-- The resources of `fleet_rows` that a correction or a missing Pmax leaves without any period.
select resource_id, count(pmax_mw) > 0 as is_rated
from fleet_rows
anti join periods using (resource_id)
group by resource_id
having not is_rated or bool_or(origin = 'corrections')
order by all
