-- The pool that answers for each period of an import, a demand response resource or a QF.
-- A resource whose coordinator or provider is not given stands alone.
with classed as (
    select *, case when fuel in ('import', 'demand_response') then fuel when qf then 'qf' end as method
    from resource_periods
)

select
    resource_id,
    from_day,
    to_day,
    from_hour,
    row_number() over (partition by resource_id order by from_day) = 1 as earliest,
    {'method': method, 'pool': coalesce(pool_owner, resource_id), 'alone': pool_owner is null} as series
from classed
where method is not null
