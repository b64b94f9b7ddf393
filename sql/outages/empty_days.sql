-- Rows that look like a one-day outage typed as two equal dates. The ISO's own reports are dated, and left alone.
select source_file || ', line ' || source_line
from (from outages where start = "end" and curtailment_mw > 0 and report_date is null)
where start = day_start(pacific_day(start))
order by source_file, source_line
