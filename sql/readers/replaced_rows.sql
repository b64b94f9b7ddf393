-- Rows whose key is also in a source with a later path, each with that source and its values.
select *, first(source_file) over same as winner, first(data) over same as winning_data
from keyed
window same as (partition by key order by source_file desc, source_line desc)
qualify source_file < winner
