-- An LSE's counted showings on the given days, each with the input rows that make it up.
with counted as (
    select *, 0 as category from counted_showings where list_contains($days::date[], first_day)
    union all by name
    from counted_flex_showings where list_contains($flex_days::date[], first_day)
)

select
    first_day::varchar as trade_date,
    counted.resource_id,
    nullif(category, 0) as flex_category,
    months.fuel,
    months.local_area,
    counted.shown_mw,
    all_shown_mw,
    limit_mw,
    availability_factor,
    counted_mw,
    problem,
    list(
        {'source_file': showings.source_file, 'source_line': showings.source_line, 'shown_mw': showings.shown_mw}
        order by showings.source_file, showings.source_line
    ) as rows
from counted
left join resource_months as months using (month, resource_id)
inner join showings
    on showings.lse = counted.lse
    and showings.resource_id = counted.resource_id
    and first_day between start_date and end_date
    and category = coalesce(list_position(['flex1', 'flex2', 'flex3'], product), 0)
where counted.lse = $lse
group by all
order by trade_date, counted_mw desc, counted.resource_id, flex_category
