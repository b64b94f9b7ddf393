-- A blank in a later row keeps the value before it. A resource's earliest row also holds before its own date.
with inherited as (
    select
        resource_id,
        fuel,
        pmax_mw,
        last_value(
            columns([
                'name', 'cod', 'retired_on', 'dispatchable', 'qf', 'use_limited', 'deliverability',
                'deliverable_mw', 'poi_mw', 'scheduling_coordinator', 'provider', 'local_area', 'service_area'
            ]) ignore nulls
        ) over history,
        case when row_number() over history > 1 then effective_from end as holds_from,
        lead(effective_from) over history as holds_until,
        source_file,
        source_line
    from resources
    window history as (partition by resource_id order by effective_from nulls first)
),

bounded as (
    select
        * replace (
            coalesce(dispatchable, fuel not in ('wind', 'solar')) as dispatchable,
            coalesce(qf, false) as qf,
            coalesce(use_limited, false) as use_limited,
            coalesce(deliverability, if(deliverable_mw is null, 'full', 'partial')) as deliverability
        ),
        greatest(holds_from, cod, date '1900-01-01') as from_day,
        least(holds_until, retired_on, date '2300-01-01') as to_day
    from inherited
)

select
    *,
    case fuel when 'import' then scheduling_coordinator when 'demand_response' then provider end as pool_owner,
    hour_of(day_start(from_day)) as from_hour,
    hour_of(day_start(to_day)) as to_hour
from bounded
where from_day < to_day
