-- Of the distinct `ids` of each column: those that are a word for a total.
select id_column, id
from ids
where id_column <> 'outage_id' and regexp_full_match(id, $pattern)
order by id_column, id
