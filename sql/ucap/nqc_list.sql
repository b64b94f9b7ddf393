with exemptions as (
    select resource_id, list('Outage ' || outage_id || ' is exempt: ' || reason order by outage_id) as notes
    from exempt_outages
    group by resource_id
),

counted as (
    select
        listed.* exclude (source_file, source_line),
        by_method.method_factor,
        -- least() skips nulls, so a method alone could give a value to a resource that has no DQC.
        if(dqc_mw is null, null, by_method.method_mw) as method_mw,
        overrides.override_mw,
        overrides.reason as adjustment_reason,
        overrides.source_file as adjustment_file,
        overrides.source_line as adjustment_line,
        if(by_method.resource_id is null, 'Not counted: its method gave it no value.', by_method.note) as method_note,
        list_concat([qc_note, method_note, 'NQC adjusted: ' || overrides.reason], exemptions.notes) as notes
    from listed
    left join by_method using (month, resource_id)
    left join overrides using (month, resource_id)
    left join exemptions using (resource_id)
)

select
    *,
    if(override_mw is null, method_mw, least(override_mw, dqc_mw)) as nqc_mw,
    if(dqc_mw = 0 and nqc_mw is not null, 1, nqc_mw / dqc_mw) as availability_factor,
    dqc_mw as must_offer_mw,
    -- A user's reason may lack its full stop.
    nullif(list_reduce(
        list_filter(notes, lambda text: text != ''),
        lambda said, text: said || case when said = '' then '' when said[-1] in ('.', '!', '?') then ' ' else '. ' end || text,
        ''
    ), '') as note
from counted
