-- Each status that is not $known, with its first row.
select status, arg_min(source_file || ', line ' || source_line, (source_file, source_line))
from outages
where not list_contains($known, status)
group by status
order by status
