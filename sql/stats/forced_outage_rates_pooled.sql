-- The assessment years together: each season, and all their hours.
select
    year, fuel,
    coalesce(rates.season, 'all') as season,
    min(assessment_year) as first_assessment_year,
    max(assessment_year) as last_assessment_year,
    sum(hours) as hours,
    round(sum(outage_mwh), 6) as outage_mwh,
    round(sum(capacity_mwh), 6) as capacity_mwh,
    round(sum(outage_mwh) / sum(capacity_mwh), 12) as rate,
    round(weighted_avg(rate_he20, capacity_he20_mwh), 12) as rate_he20
from forced_outage_rates_by_assessment_year as rates
group by year, fuel, rollup (rates.season)
