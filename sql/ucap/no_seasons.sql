-- The columns of a pool's seasons, for a list in which no pool has one.
select
    series,
    season,
    null::bigint as assessment_year,
    null::double as factor,
    null::bigint as observed,
    null::double as expected_mw,
    null::double as short_mw
from pooled_resources
where false
