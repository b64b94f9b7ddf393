-- Where an LSE's requirements were read: its peak hour, and its local areas.
(
    select null as local_area, hour_ending, load_mw as given_mw, required_mw, source_file, source_line
    from lse_requirements
    where month = $month and lse = $lse
    order by required_mw desc, hour_ending
    limit 1
)
union all
select local_area, null, requirement_mw, required_mw, source_file, source_line
from local_requirements
inner join positions using (lse, local_area)
where year = compliance_year and month = $month and lse = $lse
order by local_area nulls first
