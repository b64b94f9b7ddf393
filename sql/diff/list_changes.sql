-- From the `list_terms` of one list (a) to those of another (b), one kind of term at a time. Each part is the
-- distance between two stops on that way, so the parts add up to the whole. least() skips an empty limit.
with paired as (
    select
        month,
        resource_id,
        a,
        b,
        case
            when a.method is null then 'entered'
            when b.method is null then 'left'
            when a.nqc_mw is null and b.nqc_mw is null then 'empty'
            when a.nqc_mw is null then 'filled'
            when b.nqc_mw is null then 'emptied'
            else 'changed'
        end as status,
        coalesce(b.nqc_mw, 0) - coalesce(a.nqc_mw, 0) as change_mw,
        -- A change of eligibility takes or gives the whole NQC, whatever else has changed.
        status = 'changed' and (a.method = 'ineligible') != (b.method = 'ineligible') as by_eligibility,
        status = 'changed' and not by_eligibility as by_terms
    from terms_before as a
    full join terms_after as b using (month, resource_id)
),

-- The first list's adjustments hold until the last step.
stops as (
    select
        *,
        coalesce(a.set_qc_mw, b.qc_mw) as qc,
        least(qc, a.deliverable_mw) as old_dqc,
        least(qc, b.deliverable_mw) as new_dqc,
        least(b.pmax_mw * a.pmax_factor, a.cap_mw) as old_cap,
        least(b.pmax_mw * b.pmax_factor, b.cap_mw) as new_cap,
        coalesce(a.set_nqc_mw, least(old_dqc * a.scale, a.poi_mw, old_cap)) as new_qc,
        coalesce(a.set_nqc_mw, least(new_dqc * a.scale, if(a.method = b.method, b.poi_mw, a.poi_mw), old_cap))
            as new_limits,
        coalesce(a.set_nqc_mw, least(new_dqc * b.scale, b.poi_mw, new_cap)) as new_factors
    from paired
),

parts as (
    select
        month,
        resource_id,
        coalesce(b.fuel, a.fuel) as fuel,
        status,
        a.method as method_before,
        b.method as method_after,
        a.nqc_mw as nqc_before_mw,
        b.nqc_mw as nqc_after_mw,
        change_mw,
        if(status in ('entered', 'left'), change_mw, 0) as entered_or_left_mw,
        if(by_eligibility, change_mw, 0) as eligibility_mw,
        if(by_terms, new_qc - a.nqc_mw, 0) as qc_mw,
        if(by_terms, new_limits - new_qc, 0) as deliverability_mw,
        if(by_terms and a.method != b.method, new_factors - new_limits, 0) as method_mw,
        if(by_terms and a.method = b.method, new_factors - new_limits, 0) as availability_mw,
        if(by_terms, b.nqc_mw - new_factors, 0) as adjustment_mw,
        if(status in ('filled', 'emptied'), change_mw, 0) as empty_mw,
        a.note as note_before,
        b.note as note_after
    from stops
)

-- Below a billionth of a MW lies only the noise of float sums.
from parts
where status not in ('changed', 'empty')
    or method_before != method_after
    or greatest(abs(qc_mw), abs(deliverability_mw), abs(availability_mw), abs(adjustment_mw)) > 1e-9
order by month, resource_id
