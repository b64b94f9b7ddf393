-- Of the distinct `ids` of each column: those that are the same but for case, spacing and punctuation.
-- A mark between two digits counts, since UNIT_1_2 is not UNIT_12.
with folded as (
    select
        id_column,
        id,
        regexp_replace(regexp_replace(lower(id), '(\d)[^\pL\pN]+(\d)', '\1x\2', 'g'), '[^\pL\pN]', '', 'g') as folded
    from ids
    where not regexp_full_match(id, '[0-9]+')
)

select id_column, list(id order by id) as twins
from folded
group by id_column, folded
having count(*) > 1
order by id_column, twins
