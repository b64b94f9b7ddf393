-- The load impacts of $year in each listed program's measurement hours: its own if it has some, else the common ones.
with programs as (
    select resource_id, month, service_area from methods where method = 'load_impacts'
),

hours as (
    select programs.*, measured.hour_ending, measured.program is not null as own
    from programs
    join measured on measured.month = programs.month and coalesce(measured.program, resource_id) = resource_id
    qualify own = bool_or(own) over (partition by resource_id, programs.month)
)

select
    resource_id,
    month,
    service_area,
    hour_ending,
    hours_needed,
    local_area,
    impact_mw,
    source_file,
    source_line
from (select *, list(hour_ending) over (partition by resource_id, month) as hours_needed from hours)
join (select * from load_impacts where year = $year) using (resource_id, month, hour_ending)
