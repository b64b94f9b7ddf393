-- Where rows of one outage overlap, the newest holds at each instant.
-- Their ends cut time into cells. Joining each row to its cells would be quadratic, so the cells are the
-- leaves of a binary tree: a row marks at most two nodes a level, and a cell takes its newest marked ancestor.
with contested as (
    select *, row_number() over (order by report_date nulls first, source_file, source_line) as recency
    from standing_rows
    where may_overlap
),

cells as (
    select
        *,
        row_number() over in_order as cell,
        lead(at_us) over in_order as next_us,
        floor(log2(count(*) over (partition by resource_id, outage_id)))::integer as height
    from (select distinct resource_id, outage_id, unnest([start_us, end_us]) as at_us from contested)
    window in_order as (order by resource_id, outage_id, at_us)
),

spans as (
    select
        contested.recency,
        opening.cell as first_cell,
        closing.cell as end_cell,
        unnest(range(floor(log2(closing.cell - opening.cell))::integer + 1)) as level
    from contested
    inner join cells as opening using (resource_id, outage_id)
    inner join cells as closing using (resource_id, outage_id)
    where opening.at_us = contested.start_us and closing.at_us = contested.end_us
),

whole_nodes as (
    select recency, level, ((first_cell - 1) >> level) + 1 as first_node, end_cell >> level as end_node
    from spans
),

marks as (
    select level, node, max(recency) as recency
    from (select recency, level, unnest([first_node, end_node - 1]) as node from whole_nodes where first_node < end_node)
    group by level, node
),

winners as (
    select cell, at_us, next_us, max(recency) as recency
    from (select cell, at_us, next_us, unnest(range(height + 1)) as level from cells) as ancestors
    inner join marks on marks.level = ancestors.level and marks.node = ancestors.cell >> ancestors.level
    group by cell, at_us, next_us
),

stretches as (
    select recency, min(at_us) as start_us, max(next_us) as end_us
    from (select *, cell - row_number() over (partition by recency order by cell) as stretch from winners)
    group by recency, stretch
),

pieces as (
    select * from standing_rows where not may_overlap
    union all by name
    select contested.* exclude (start_us, end_us), stretches.start_us, stretches.end_us
    from stretches
    inner join contested using (recency)
)

select
    * exclude (recency, may_overlap, report_date, start_us, end_us),
    make_timestamptz(start_us) as start,
    make_timestamptz(end_us) as "end"
from pieces
where curtailment_mw > 0
