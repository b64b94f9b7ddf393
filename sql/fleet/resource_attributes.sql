-- An attribute that has a value, and no cell behind it, is a default. So is a fuel that only stands in.
with held as (
    unpivot (select resource_id, from_day, columns($attributes)::varchar from resource_periods)
    on columns(* exclude (resource_id, from_day))
    into name attribute value value
),

traced as (
    select held.*, cells.* exclude (resource_id, attribute, value)
    from held
    left join fleet_cells as cells
        on held.resource_id = cells.resource_id and held.attribute = cells.attribute and holds_from <= from_day
    qualify row_number() over (partition by held.resource_id, from_day, held.attribute order by precedence desc) = 1
),

cited as (
    select *, origin is not null and (attribute != 'fuel' or fuel_known is not false) as is_given
    from traced
)

select
    resource_id,
    from_day,
    attribute,
    value,
    if(is_given, origin, 'default') as origin,
    if(is_given, columns(['effective_from', 'reason', 'source_file', 'source_line']), null)
from cited
