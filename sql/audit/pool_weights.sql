-- The seasons that count for each pool. All members of a pool have the same terms.
select distinct series, season, assessment_year, weight, observed, expected_mw, short_mw
from (select *, series.method, series.pool from pooled_resources)
inner join pool_terms using (resource_id, season, method, pool)
where assessment_year is not null
