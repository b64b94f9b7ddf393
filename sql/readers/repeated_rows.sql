-- Rows whose key an earlier row of the same source has, each beside that first row.
-- Hashes find the few rows worth a closer look in far less memory than the keys would.
with shared as (
    select key_hash from searched group by key_hash having count(*) > 1
)

select
    source_file,
    source_line,
    place,
    data,
    first(source_line) over same as first_line,
    first(data) over same as first_data
from keyed
semi join shared using (key_hash)
window same as (partition by key order by flags desc, source_line, place)
qualify place <> first(place) over same
