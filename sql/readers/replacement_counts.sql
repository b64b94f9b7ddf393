-- For each losing and winning source: the rows replaced, how many of them change, and the first few changes.
select
    source_file,
    winner,
    count(*) as replaced,
    count(*) filter (data is distinct from winning_data) as changed,
    min({'line': source_line, 'label': array_to_string(label, ' '), 'losing': data, 'winning': winning_data}, 3)
        filter (data is distinct from winning_data) as examples
from replaced_rows
group by source_file, winner
order by source_file, winner
