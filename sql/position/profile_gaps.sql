-- Shown wind and solar whose factor is missing in some hours, with the first showing that needs it.
with needed as (
    select month, resource_id, fuel, source_file, source_line, range as hour_ending
    from month_showings, range(1, 25)
    where fuel in ('wind', 'solar') and counted_mw > 0 and (month, lse) in (select month, lse from lse_requirements)
),

gaps as (
    select month, resource_id, fuel, source_file, source_line, list(distinct hour_ending) as hours
    from needed
    anti join resource_profiles using (month, resource_id, hour_ending)
    group by all
)

select source_file, source_line, resource_id, fuel, month, hours
from gaps
qualify row_number() over (partition by resource_id order by month, source_file, source_line) = 1
order by all
