-- A provider's or a QF's performance in each season.
select
    series,
    season,
    assessment_year,
    greatest(0, 1 - sum(missed_mw) / sum(dispatched_mw)) as factor,
    count(*) as observed,
    sum(dispatched_mw) as expected_mw,
    sum(missed_mw) as short_mw
from pooled_dispatches
group by all
