-- Flags on what the list was made from. An empty at_stake_mw stands for the row's NQC.
with qc as (
    select qc.*, stated.basis, stated.note as borrowed_note, stated.caveat
    from qualifying_capacity as qc
    left join stated_qc as stated
        on qc.resource_id = stated.resource_id and qc.month = stated.month and qc.declared_year = stated.year
    where qc_method != 'adjustment'
),

-- A value of another month can be wrong by about as much as the resource's own months differ.
spreads as (
    select resource_id, max(qc_mw) - min(qc_mw) as spread_mw
    from qc
    where basis in ('declared', 'own_month')
    group by resource_id
    having count(qc_mw) > 1
),

unmetered as (
    select month, resource_id from calculated_qc group by all having bool_and(basis = 'class')
),

attributes as (
    select month, resource_id, attribute, value, origin, reason, if(method = 'ineligible', qc_mw, null) as unsold_mw
    from flagged_rows
    inner join resource_attributes using (resource_id, from_day)
)

select month, resource_id, 'qc_borrowed' as flag, borrowed_note as detail, if(basis = 'fuel', null, spread_mw) as at_stake_mw
from qc
left join spreads using (resource_id)
where basis in ('filled', 'nearest_month', 'fuel')
union all
select month, resource_id, 'qc_borrowed', 'It has no usable meter data for this month, so it takes the QC of its class.', null
from qc
where method in ('exceedance', 'non_dispatchable')
    and qc_mw is not null
    and (class_ratio is not null or (month, resource_id) in (select (month, resource_id) from unmetered))
union all
select month, resource_id, 'qc_defaulted', coalesce(note, 'The QC is Pmax.'), null
from qc
where method = 'dispatchable' and declared_mw is null and qc_mw = pmax_mw
union all
select month, resource_id, 'caveat', caveat, null
from qc
where caveat is not null
union all
select month, resource_id, 'caveat', value, null
from attributes
where attribute = 'caveat'
union all
select month, resource_id, 'fuel_unknown', 'No file gives its fuel, so it counts as ' || value || '.', null
from attributes
where attribute = 'fuel' and origin = 'default'
union all
select month, resource_id, 'start_inferred', reason, null
from attributes
where origin = 'inferred'
union all
select month, resource_id, 'corrected', reason, unsold_mw
from attributes
where origin = 'corrections'
union all
select month, resource_id, 'adjusted', adjustment_reason, abs(qc_mw - method_mw)
from qualifying_capacity
where qc_method = 'adjustment'
union all
select month, resource_id, 'adjusted', adjustment_reason, abs(nqc_mw - method_mw)
from flagged_rows
where adjustment_reason is not null
union all
select month, resource_id, 'adjusted', reason, null
from flagged_rows
inner join exempt_outages using (resource_id)
