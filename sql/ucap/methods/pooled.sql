-- Imports, demand response and QFs. Demand response whose QC is an ELCC keeps it.
with factors as (
    select
        season,
        resource_id,
        method,
        pool,
        count(assessment_year) as seasons_counted,
        greatest(0, 1 - sum(weight * (1 - factor) order by term)) as factor
    from pool_terms
    group by all
),

members as (
    select *, coalesce(pool_owner, resource_id) as pool, method = 'demand_response' and qc_method = 'elcc' as by_elcc
    from to_count
)

select
    month,
    resource_id,
    if(by_elcc, null, factor) as method_factor,
    if(by_elcc, dqc_mw, dqc_mw * factor) as method_mw,
    if(seasons_counted = 0 and not by_elcc, 'No past season of ' || pool || ' counts, so its factor is 1.', null) as note
from members
left join factors using (season, resource_id, method, pool)
