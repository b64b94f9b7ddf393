-- What `outage_hours` is expected to take from each month of the lists that will weigh its seasons.
with lost as (
    select resource_id, assessment_year, season, sum(share * mean_mw / pmax_mw) as lost_saaf
    from outage_hours
    inner join hour_odds using (hour)
    group by all
),

weighed as (
    select assessment_year + $lag_years + term - 1 as compliance_year, resource_id, season, weight * lost_saaf as lost
    from lost
    cross join unnest($weights::double[]) with ordinality as terms (weight, term)
),

-- Imports share their coordinator's factor. Its future showings are unknown, so the DQC stands in for them.
listed as (
    select
        nqc_list.* exclude (compliance_year),
        {'pool': coalesce(if(method = 'import', pool_owner, null), resource_id), 'method': method} as series,
        coalesce(dqc_mw / nullif(sum(dqc_mw) over (partition by month, series), 0), 0) as pool_share
    from nqc_list
    inner join resource_months using (month, resource_id)
    where list_contains($methods::varchar[], method)
),

factors as (
    select compliance_year, month, series, sum(lost * pool_share) as lost
    from weighed
    inner join listed using (resource_id, season)
    where compliance_year >= $year
    group by all
)

select
    compliance_year,
    month,
    resource_id,
    method_mw - least(
        method_mw,
        if(list_contains($on_pmax::varchar[], method), pmax_mw, dqc_mw) * greatest(0, method_factor - lost)
    ) as cost_mw
from factors
inner join listed using (month, series)
