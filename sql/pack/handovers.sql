-- The resources that pass to or from a coordinator in the course of a month.
select resource_id, after.from_day
from resource_periods as after
inner join resource_periods as before using (resource_id)
where before.to_day = after.from_day
    and (before.scheduling_coordinator is distinct from $name) != (after.scheduling_coordinator is distinct from $name)
    and year(after.from_day) = $year
    and day(after.from_day) > 1
order by all
