-- The listed resources whose NQC rests on the record of a pool. Demand response with an ELCC needs none.
with listed as (
    select resource_id, season, counting_methods.method, pool_owner
    from counting_methods
    inner join resource_months using (month, resource_id)
    inner join qualifying_capacity as qc using (month, resource_id)
    where counting_methods.method in ('import', 'qf')
        or (counting_methods.method = 'demand_response' and qc.qc_method != 'elcc')
)

select distinct
    resource_id,
    season,
    {'method': method, 'pool': coalesce(pool_owner, resource_id), 'alone': pool_owner is null} as series
from listed
