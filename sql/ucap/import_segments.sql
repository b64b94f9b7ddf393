-- What counts against an import: its counting outages, and the cuts to its non-firm transmission.
with losses as (
    select resource_id, outage_type, start, "end", curtailment_mw
    from judged_segments
    where left_out_by is null
    union all
    select resource_id, 'forced', start, "end", cut_mw
    from transmission_cuts
    where not firm
)

select *
from losses
where resource_id in (select resource_id from resource_periods where fuel = 'import')
