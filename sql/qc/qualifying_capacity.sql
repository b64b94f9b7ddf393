-- From each method's value to QC and DQC: storage's energy, adjustments, deliverability and the planned-outage flag.
with limits as (
    select month, resource_id, energy_mwh, energy_mwh / $storage_hours as energy_limit_mw
    from resource_months
    where fuel = 'storage' and $storage_hours > 0
),

limited as (
    select
        by_method.* exclude (method_mw, note),
        if(energy_limit_mw is null, null, method_mw) as unlimited_mw,
        energy_limit_mw,
        coalesce(energy_limit_mw, method_mw) as method_mw,
        nullif(concat_ws(
            ' ',
            note,
            format('Its {:g} MWh over {:g} hours limit the QC to {:g} MW.', energy_mwh, $storage_hours::double, energy_limit_mw)
        ), '') as note
    from by_method
    left join limits
        on limits.month = by_method.month and limits.resource_id = by_method.resource_id and energy_limit_mw < method_mw
),

adjusted as (
    select
        listed.compliance_year,
        month,
        resource_id,
        listed.fuel,
        listed.pmax_mw,
        listed.deliverability,
        listed.ra_eligible,
        case listed.deliverability when 'partial' then listed.deliverable_mw when 'energy_only' then 0 end
            as deliverable_mw,
        by_method.* exclude (month, resource_id, note),
        if(override_mw is null, by_method.method, 'adjustment') as qc_method,
        coalesce(override_mw, by_method.method_mw) as qc_mw,
        overrides.reason as adjustment_reason,
        overrides.source_file as adjustment_file,
        overrides.source_line as adjustment_line,
        if(
            override_mw is null,
            by_method.note,
            format('QC set to {:g} MW: {}.', override_mw, rtrim(overrides.reason, '.'))
        ) as qc_note
    from resource_months as listed
    join limited as by_method using (month, resource_id)
    left join overrides using (month, resource_id)
)

select
    adjusted.*,
    case
        when not ra_eligible then 0
        when deliverability = 'full' or qc_mw <= deliverable_mw then qc_mw
        when qc_mw > deliverable_mw then deliverable_mw
    end as dqc_mw,
    planned_days as planned_outage_days,
    case
        when planned_days > $share * month_days then true
        when planned_days + unknown_days <= $share * month_days then false
    end as planned_outage_flag,
    nullif(concat_ws(
        ' ',
        qc_note,
        case
            when deliverability = 'energy_only' then 'Energy-only: nothing is deliverable.'
            when qc_mw > deliverable_mw then format('Only {:g} MW is deliverable.', deliverable_mw)
            when deliverability = 'partial' and deliverable_mw is null
                then 'Partly deliverable, but resources gives no deliverable_mw.'
        end,
        case when planned_outage_flag then format('Planned outages touch {} of {} days.', planned_days, month_days) end
    ), '') as note
from adjusted
join planned_days using (month, resource_id)
