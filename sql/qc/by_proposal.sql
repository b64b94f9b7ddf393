-- The newest declared value within Pmax and the deliverable MW; with none, Pmax.
with accepted as (
    select * from proposals
    where above is null
    qualify declared_year = max(declared_year) over (partition by resource_id, month)
),

rejected as (
    select * from proposals
    qualify above is not null and declared_year = max(declared_year) over (partition by resource_id, month)
)

select
    month,
    resource_id,
    method,
    coalesce(accepted.declared_mw, pmax_mw) as method_mw,
    accepted.declared_mw,
    accepted.declared_year,
    accepted.source_file,
    accepted.source_line,
    rejected.source_file || ', line ' || rejected.source_line as rejected_at,
    accepted.declared_mw is null and unclassed_meters.resource_id is not null as unclassed,
    nullif(concat_ws(
        ' ',
        accepted.note,
        format(
            'The {:g} MW declared for {} is above {} and is rejected.',
            rejected.declared_mw, rejected.declared_year, rejected.above
        ),
        case when accepted.declared_mw is null then 'With no declared value to take, the QC is Pmax.' end,
        case when unclassed then 'It has meter data, but is counted as dispatchable because no file says whether it is.' end
    ), '') as note
from methods
left join accepted using (resource_id, month)
left join rejected using (resource_id, month)
left join unclassed_meters using (resource_id, month)
where method = 'dispatchable'
