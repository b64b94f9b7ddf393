-- What each LSE shows of each resource in each stretch. System and local showings add up, as category 0.
select
    stretches.*,
    lse,
    resource_id,
    coalesce(list_position(['flex1', 'flex2', 'flex3'], product), 0) as category,
    round(sum(shown_mw), 9) as shown_mw,
    min({'file': source_file, 'line': source_line}).file as source_file,
    min({'file': source_file, 'line': source_line}).line as source_line
from showings
inner join stretches on first_day between start_date and end_date
where showings.shown_mw > 0 and starts_with(product, 'flex') = $flexible
group by all
