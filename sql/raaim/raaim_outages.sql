-- Some use limits exempt only the Pacific month in which the outage begins, which may lie before $year.
with exempt as (
    select
        *,
        if(
            list_contains($first_month_natures::varchar[], nature_of_work),
            day_start(last_day(pacific_day(min(start) over (partition by resource_id, outage_id, nature_of_work))) + 1),
            null
        ) as exempt_until
    from outage_segments
    where list_contains($exempt_natures::varchar[], nature_of_work)
),

clipped as (
    select * replace (
        greatest(start, day_start(make_date($year, 1, 1))) as start,
        least("end", exempt_until, day_start(make_date($year + 1, 1, 1))) as "end"
    )
    from exempt
)

select $year as year, * from clipped where start < "end"
