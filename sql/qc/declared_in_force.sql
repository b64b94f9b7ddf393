-- The declared QC that holds in each month of $year: the newest row up to that year, not capped.
select resource_id, month, qc_mw, year as declared_year, source_file, source_line, note
from stated_qc
where year <= $year
qualify year = max(year) over (partition by resource_id, month)
