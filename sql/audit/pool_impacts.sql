with grouped as (
    select
        series,
        season,
        resource_id,
        outage_id,
        min(start) as start,
        max("end") as "end",
        max(mw) as most_mw,
        sum(lost) as factor_lost,
        first(
            struct_pack(nature_of_work, source_file, source_line)
            order by round(lost, 12) desc, source_file, source_line
        ) as costliest
    from losses
    group by all
)

select $year as compliance_year, series.*, costliest.*, *
from grouped
