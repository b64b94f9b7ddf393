-- What each row of `import_segments` takes from its coordinator's factor, in the assessment year of `wanted_hours`.
with shown as (
    select *, sum(shown_mw) over (partition by series, hour) as pool_mw from shown_imports
)

select
    series,
    season,
    resource_id,
    outage_id,
    nature_of_work,
    start,
    "end",
    curtailment_mw as mw,
    source_file,
    source_line,
    sum(least(capped_mw, shown_mw) * part * share / pool_mw * weight / observed) as lost
from segment_slices
inner join shown using (resource_id, hour)
inner join pool_weights using (series, season, assessment_year)
group by all
