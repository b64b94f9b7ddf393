-- IDs of one column that are the same but for case, spacing and punctuation, and where each first stands.
-- A mark between two digits counts, since UNIT_1_2 is not UNIT_12.
with ids as (
    unpivot named on columns(* exclude (source_file, source_line)) into name id_column value id
),

folded as (
    select
        id_column,
        id,
        regexp_replace(regexp_replace(lower(id), '(\d)[^\pL\pN]+(\d)', '\1x\2', 'g'), '[^\pL\pN]', '', 'g') as folded
    from (select distinct id_column, id from ids)
    qualify count(*) over (partition by id_column, folded) > 1
),

placed as (
    select id_column, id, folded, min({'file': source_file, 'line': source_line}) as place
    from ids
    join folded using (id_column, id)
    group by all
)

select
    id_column,
    list(id order by id) as ids,
    list(concat(place.file, ', line ' || place.line) order by id) as places
from placed
group by id_column, folded
order by id_column, ids
