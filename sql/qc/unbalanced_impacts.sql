-- The hours of $month in which a program's local-area parts do not add up to its total.
select
    resource_id,
    hour_ending,
    any_value(impact_mw) filter (local_area is null) as total_mw,
    sum(impact_mw) filter (local_area is not null) as parts_mw,
    any_value(source_file || ', line ' || source_line) filter (local_area is null) as place
from measured_impacts
where month = $month
group by all
having round(abs(total_mw - parts_mw), 9) > $tolerance_mw
order by all
