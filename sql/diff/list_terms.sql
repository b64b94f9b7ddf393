-- Each row of a list as the terms of one formula that all methods share:
--     NQC = min(min(QC, deliverable MW) × scale, interconnection limit, Pmax × pmax_factor, cap)
-- An empty limit is no limit. An adjustment sets the QC or the NQC, and hides what would have been there.
select
    month,
    resource_id,
    listed.fuel,
    listed.method,
    listed.nqc_mw,
    listed.note,
    listed.pmax_mw,
    case when qc.qc_method = 'adjustment' then qc.qc_mw end as set_qc_mw,
    case when listed.adjustment_reason is not null then listed.nqc_mw end as set_nqc_mw,
    coalesce(qc.method_mw, 0) as qc_mw,
    if(qc.deliverability = 'full', null, coalesce(qc.deliverable_mw, 0)) as deliverable_mw,
    if(listed.fuel = 'hybrid' and list_contains($poi_limit, listed.method), months.poi_mw, null) as poi_mw,
    if(list_contains($on_pmax, listed.method), listed.method_factor, null) as pmax_factor,
    if(pmax_factor is null, coalesce(listed.method_factor, 1), 1) as scale,
    case
        when listed.method = 'ineligible' then 0
        when listed.method_mw is null and listed.dqc_mw is not null then 0
        when hydro.weighted_mw is not null then hydro.weighted_mw
        -- A method with no terms of its own here: its result is its cap.
        when pmax_factor is null and listed.method_mw < listed.dqc_mw * scale - 1e-9
            then listed.method_mw
    end as cap_mw
from nqc_list as listed
inner join qualifying_capacity as qc using (month, resource_id)
inner join resource_months as months using (month, resource_id)
left join hydro_bids as hydro using (month, resource_id)
