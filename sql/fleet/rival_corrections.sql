-- Corrections that give one attribute of a resource different values from the same day, those of one file first.
with cells as (
    from fleet_cells where origin = 'corrections'
)

select
    later.source_file = earlier.source_file as same_file,
    resource_id,
    attribute,
    format('{}, line {} ({})', earlier.source_file, earlier.source_line, earlier.value),
    format('{}, line {} ({})', later.source_file, later.source_line, later.value)
from cells as earlier
inner join cells as later using (resource_id, attribute, holds_from)
where earlier.precedence < later.precedence and earlier.value != later.value
order by same_file desc, resource_id, attribute, earlier.precedence, later.precedence
