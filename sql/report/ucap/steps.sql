-- One month's way from Pmax to NQC, over the resources that have an NQC: each level, and the changes between them.
with totals as (
    select
        sum(pmax_mw) as pmax,
        sum(qc_mw) as qc,
        coalesce(sum(qc_mw) filter (method != 'ineligible'), 0) as eligible,
        sum(dqc_mw) as dqc,
        sum(nqc_mw) as nqc
    from nqc_list
    where month = $month and nqc_mw is not null
),

steps as (
    select unnest([
        {place: 1, label: 'Pmax', kind: 'level', from_mw: 0, to_mw: pmax},
        {place: 2, label: 'QC rules', kind: 'change', from_mw: pmax, to_mw: qc},
        {place: 3, label: 'QC', kind: 'level', from_mw: 0, to_mw: qc},
        {place: 4, label: 'Not eligible', kind: 'change', from_mw: qc, to_mw: eligible},
        {place: 5, label: 'Not deliverable', kind: 'change', from_mw: eligible, to_mw: dqc},
        {place: 6, label: 'DQC', kind: 'level', from_mw: 0, to_mw: dqc},
        {place: 7, label: 'Reduction', kind: 'change', from_mw: dqc, to_mw: nqc},
        {place: 8, label: 'NQC', kind: 'result', from_mw: 0, to_mw: nqc}
    ], recursive := true)
    from totals
)

select label, kind, from_mw, to_mw, greatest(from_mw, to_mw) as end_mw
from steps
where kind != 'change' or round(to_mw - from_mw, 2) != 0
order by place
