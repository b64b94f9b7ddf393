-- Rows that look like another source's rows without their LSE, without their product, or cut into other ranges of
-- days: for each pair of sources, the count and the first. A row without an LSE may be the total of several LSEs'.
with totals as (
    select resource_id, start_date, end_date, product, lse, shown_mw, source_file
    from feed
    union all
    select resource_id, start_date, end_date, product, min(lse), sum(shown_mw), source_file
    from feed
    group by resource_id, start_date, end_date, product, source_file
    having count(*) > 1
),

doubled as (
    select distinct bare.*, other.source_file as other_file
    from feed as bare
    join totals as other
        on bare.resource_id = other.resource_id
        and bare.source_file <> other.source_file
        and bare.start_date <= other.end_date
        and other.start_date <= bare.end_date
        and abs(bare.shown_mw - other.shown_mw) < 0.0051
    where bare.shown_mw > 0
        and (
            (bare.product = other.product and bare.lse is null and other.lse is not null)
            or (
                bare.product = other.product
                and bare.lse is not distinct from other.lse
                and bare.source_file > other.source_file
            )
            or (
                bare.product <> other.product
                and list_contains($without_product::varchar[], bare.source_file)
                and coalesce(bare.lse = other.lse, true)
            )
        )
)

select
    source_file,
    other_file,
    count(*) as doubled_rows,
    min(source_line) as source_line,
    arg_min(resource_id, source_line) as resource_id,
    arg_min(start_date, source_line) as start_date,
    arg_min(shown_mw, source_line) as shown_mw
from doubled
group by source_file, other_file
order by source_file, other_file
