-- For each source: its repeated rows, how many of them conflict, and the first few pairs of lines.
select
    source_file,
    count(*) as repeats,
    count(*) filter (data is distinct from first_data) as conflicts,
    min([source_line, first_line], 3) as lines
from repeated_rows
group by source_file
order by source_file
