-- Every resource at its declared value, capped at Pmax.
select
    month,
    resource_id,
    'declared' as method,
    case when declared.qc_mw is not null then least(declared.qc_mw, listed.pmax_mw) end as method_mw,
    declared.qc_mw as declared_mw,
    declared.declared_year,
    declared.source_file,
    declared.source_line,
    null::double as elcc_factor,
    null::double as class_ratio,
    null::bigint as years_counted,
    nullif(concat_ws(' ', declared.note, case
        when declared.qc_mw is null then 'No QC is declared for this month.'
        when declared.qc_mw > listed.pmax_mw then format('The declared {:g} MW is capped at Pmax.', declared.qc_mw)
    end), '') as note
from resource_months as listed
left join declared_in_force as declared using (resource_id, month)
