-- The counting segments that reach into an assessed hour. Most do not, and cannot change any factor.
with spans as (
    select distinct hour_start as opens, hour_start + interval 1 hour as closes
    from assessed_hours
)

select segments.*
from (from judged_segments where left_out_by is null) as segments
asof inner join spans on segments.start < spans.closes
where spans.opens < segments."end"
