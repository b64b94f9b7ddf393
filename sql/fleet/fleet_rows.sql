-- Every row that says something of a resource. Of those that hold and fill in an attribute, the highest
-- `precedence` gives it: corrections over the other feeds, then the later date, file and line.
with known as (
    -- A resource's earliest row also holds before its own date.
    select
        * replace (if(row_number() over history > 1, effective_from, null) as effective_from),
        'resources' as origin
    from resources
    window history as (partition by resource_id order by effective_from nulls first)
    union all by name
    select resource_id, name, pmax_mw, source_file, source_line, 'other' as fuel, false as fuel_known, 'reports' as origin
    from reported_resources
    anti join resources using (resource_id)
    where $from_reports
),

given as (
    select
        * replace (if($eligibility, ra_eligible, null) as ra_eligible),
        row_number() over (
            partition by resource_id
            order by origin = 'corrections', effective_from nulls first, source_file, source_line
        ) as precedence
    from (from known union all by name select *, 'corrections' as origin from corrections semi join known using (resource_id))
),

inferred as (
    select
        resource_id,
        first_day as cod,
        'inferred' as origin,
        format('No file gives its start. Its first outage row is of {}, {} days into the records.', first_day::varchar, days_unseen)
            as reason,
        first_file as source_file,
        first_line as source_line,
        0 as precedence
    from reported_resources
    inner join (select resource_id, fuel, cod as given_cod, effective_from, precedence as place from given) using (resource_id)
    where days_unseen > $infer_start_days
    group by resource_id, first_day, days_unseen, first_file, first_line
    having count(given_cod) = 0 and list_contains(
        $infer_start::varchar[], arg_max(fuel, place) filter (coalesce(effective_from <= first_day, true))
    )
)

select *, coalesce(effective_from, date '1900-01-01') as holds_from
from (from given union all by name from inferred)
