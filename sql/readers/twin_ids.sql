-- Of the distinct `ids` of each column: those that are the same but for case, spacing and punctuation.
-- A mark between two digits counts, since UNIT_1_2 is not UNIT_12.
with folded as (
    select
        id_column,
        id,
        regexp_replace(regexp_replace(lower(id), '(\d)[^\pL\pN]+(\d)', '\1x\2', 'g'), '[^\pL\pN]', '', 'g') as folded
    from ids
    where id is not null and try_cast(id as ubigint) is null
)

select id_column, list(id order by id) as twins
from folded
group by id_column, folded
having count(*) > 1
order by id_column, twins
