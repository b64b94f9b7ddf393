-- The outage segments that mark hours for proxy values. Length is on the clock: a week is 7 days in autumn too.
-- Under UCAP a non-dispatchable resource takes no factor, so what would count against it is `kept` in its meter data.
with segments as (
    select
        outage.*,
        $keep_counting and qc_class = 'other' and left_out_by is null and outage_type in ('forced', 'urgent') as kept,
        min(start) over whole as outage_start,
        max("end") over whole as outage_end
    from judged_segments as outage
    join metered_resources using (resource_id)
    where qc_class <> 'hydro'
    window whole as (partition by resource_id, outage_id, outage_type)
),

reasons as (
    select
        *,
        case
            when nature_of_work = 'AMBIENT_DUE_TO_TEMP' then 'temperature'
            when outage_type in ('forced', 'urgent') and not list_contains($unmarked_natures::varchar[], nature_of_work)
                then 'forced'
            when outage_type = 'planned'
                and epoch(timezone('America/Los_Angeles', outage_end))
                - epoch(timezone('America/Los_Angeles', outage_start)) > $planned_days * 86400
                then 'long_planned'
        end as reason
    from segments
    where not kept and "end" > day_start($first_day) and start < day_start($last_day + 1)
)

select $year as compliance_year, * from reasons where reason is not null
