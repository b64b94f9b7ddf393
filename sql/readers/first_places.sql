-- Where each of the $ids first stands in the column $name.
with firsts as (
    select columns([$name]) as id, min({'file': source_file, 'line': source_line}) as place
    from named
    group by all
)

select concat(place.file, ', line ' || place.line) as place
from firsts
where list_contains($ids, id)
order by id
