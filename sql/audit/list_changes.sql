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
        coalesce(b.nqc_mw, 0) - coalesce(a.nqc_mw, 0) as change_mw
    from terms_before as a
    full join terms_after as b using (month, resource_id)
),

stops as (
    select
        *,
        least(least(a.qc_mw, a.deliverable_mw) * a.scale, a.poi_mw, a.pmax_mw * a.pmax_factor, a.cap_mw) as unadjusted,
        least(least(b.qc_mw, a.deliverable_mw) * a.scale, a.poi_mw, b.pmax_mw * a.pmax_factor, a.cap_mw) as new_qc,
        least(
            least(b.qc_mw, b.deliverable_mw) * a.scale,
            if(a.method = b.method, b.poi_mw, a.poi_mw),
            b.pmax_mw * a.pmax_factor,
            a.cap_mw
        ) as new_limits,
        least(least(b.qc_mw, b.deliverable_mw) * b.scale, b.poi_mw, b.pmax_mw * b.pmax_factor, b.cap_mw) as new_factors,
        if(a.adjusted, unadjusted, a.nqc_mw) as first_stop,
        if(b.adjusted, new_factors, b.nqc_mw) as last_stop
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
        if(status = 'changed', new_qc - first_stop, 0) as qc_mw,
        if(status = 'changed', new_limits - new_qc, 0) as deliverability_mw,
        if(status = 'changed' and a.method != b.method, last_stop - new_limits, 0) as method_mw,
        if(status = 'changed' and a.method = b.method, last_stop - new_limits, 0) as availability_mw,
        if(status = 'changed', (b.nqc_mw - last_stop) - (a.nqc_mw - first_stop), 0) as adjustment_mw,
        if(status in ('filled', 'emptied'), change_mw, 0) as empty_mw,
        if(status in ('left', 'filled'), a.note, b.note) as note
    from stops
)

-- Below a billionth of a MW lies only the noise of float sums.
from parts
where status not in ('changed', 'empty')
    or method_before != method_after
    or greatest(abs(qc_mw), abs(deliverability_mw), abs(availability_mw), abs(adjustment_mw)) > 1e-9
order by month, resource_id
