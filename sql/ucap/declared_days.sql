-- The stand-in for showings: each resource's declared QC on each day of the assessment year $year.
with declared as (
    select resource_id, month, qc_mw, $year - 1 as year from declared_year_before
    union all
    select resource_id, month, qc_mw, $year from declared_this_year
)

select resource_id, trade_date, qc_mw as shown_mw
from declared
inner join (select distinct year, month, trade_date from calendar) using (year, month)
