-- Where the listed resources' fuels come from, as their own rows say. A corrected fuel has its reason instead.
select fuel_source, count(distinct resource_id) as resources
from resources
semi join (from resource_attributes where attribute = 'fuel' and origin = 'resources') using (resource_id)
semi join nqc_list using (resource_id)
where fuel_source is not null
group by fuel_source
order by resources desc, fuel_source
