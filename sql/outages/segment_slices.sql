-- Each segment in each slice of `wanted_hours` that it lies over. `part` is its share of the slice's outage MW.
with cut as (
    select *, unnest(range(start_us // 3600000000, (end_us - 1) // 3600000000 + 1)) as hour
    from level_segments
),

wanted as (
    from cut semi join wanted_hours using (hour)
)

select wanted.*, slices.share, slices.capped_mw, least(curtailment_mw, 1e6) / slices.uncapped_mw as part
from wanted
inner join (from outage_slices semi join wanted_hours using (hour)) as slices
    on wanted.resource_id = slices.resource_id
    and wanted.hour = slices.hour
    and wanted.start_us <= slices.start_us
    and wanted.end_us >= slices.end_us
