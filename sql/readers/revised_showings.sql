-- Rows that look like revisions of another source's rows, yet add to them because their days differ or one lacks the
-- LSE: the MW are within a quarter of each other, or both sources list the same three or more resources.
-- For each pair of sources, the count and the first.
with listed as (
    select source_file, list_sort(list(distinct resource_id)) as resources from feed group by source_file
),

alike as (
    select one.source_file, other.source_file as other_file
    from listed as one
    join listed as other using (resources)
    where len(resources) >= 3
)

select
    later.source_file,
    other.source_file as other_file,
    count(distinct later.source_line) as revised_rows,
    min({
        'line': later.source_line, 'id': resource_id, 'mw': later.shown_mw, 'other_mw': other.shown_mw
    }) as first_row
from feed as later
join feed as other using (resource_id, product)
left join alike on alike.source_file = later.source_file and alike.other_file = other.source_file
where later.source_file > other.source_file
    and later.start_date <= other.end_date
    and other.start_date <= later.end_date
    and coalesce(later.lse = other.lse, true)
    and abs(later.shown_mw - other.shown_mw) >= 0.0051
    and least(later.shown_mw, other.shown_mw) > 0
    and (
        alike.other_file is not null
        or least(later.shown_mw, other.shown_mw) >= 0.75 * greatest(later.shown_mw, other.shown_mw)
    )
group by later.source_file, other.source_file
order by later.source_file, other.source_file
