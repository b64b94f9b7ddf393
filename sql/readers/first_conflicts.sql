-- The first few rows that give a key other values than an earlier row of their source.
select source_file, first_line, source_line, first_data, data
from repeated_rows
where data is distinct from first_data
order by place
limit 5
