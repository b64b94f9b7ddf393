-- The corrections that give some attribute of a build, each with the first month of its list that it reaches.
select distinct
    resource_id,
    attribute,
    value,
    effective_from::varchar as effective_from,
    reason,
    source_file,
    source_line,
    case when year(effective_from) = $year then month(effective_from) when year(effective_from) > $year then 13 else 1 end
        as from_month
from resource_attributes
where origin = 'corrections'
