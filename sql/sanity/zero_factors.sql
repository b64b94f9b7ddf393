-- Resources whose availability factor would be published as 0.0000 in some month.
select resource_id
from nqc_list
where round(availability_factor, 4) = 0
group by resource_id
order by round(max(dqc_mw), 6) desc, resource_id
