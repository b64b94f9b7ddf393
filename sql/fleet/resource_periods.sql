-- A period opens wherever one of `fleet_rows` begins to hold. A blank changes nothing: arg_max() passes over it.
with spans as (
    select resource_id, holds_from as opens, lead(holds_from) over (partition by resource_id order by holds_from) as closes
    from (select distinct resource_id, holds_from from fleet_rows)
),

merged as (
    select
        resource_id,
        opens,
        closes,
        arg_max(columns($attributes), precedence),
        arg_max(columns(['source_file', 'source_line']), precedence) filter (pmax_mw is not null)
    from spans
    inner join fleet_rows using (resource_id)
    where holds_from <= opens
    group by resource_id, opens, closes
),

bounded as (
    select
        * replace (
            coalesce(dispatchable, fuel not in ('wind', 'solar')) as dispatchable,
            coalesce(qf, false) as qf,
            coalesce(use_limited, false) as use_limited,
            coalesce(ra_eligible, true) as ra_eligible,
            coalesce(nullif(deliverability, 'interim'), if(deliverable_mw is null, 'full', 'partial')) as deliverability
        ),
        merged.dispatchable is not null as dispatchable_given,
        greatest(opens, cod) as from_day,
        least(closes, retired_on, date '2300-01-01') as to_day
    from merged
)

select
    *,
    case fuel when 'import' then scheduling_coordinator when 'demand_response' then provider end as pool_owner,
    hour_of(day_start(from_day)) as from_hour,
    hour_of(day_start(to_day)) as to_hour
from bounded
where from_day < to_day and pmax_mw is not null
