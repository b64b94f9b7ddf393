-- The attributes that the list shows, and whether each is a default that no file gives.
with defaults as (
    select resource_id, from_day, list(attribute order by attribute) as attributes
    from resource_attributes
    where origin = 'default' and attribute in ('fuel', 'dispatchable', 'deliverability')
    group by all
)

select resource_months.*, coalesce(attributes, []) as defaults
from resource_months
left join defaults using (resource_id, from_day)
