-- Of the `named` rows of a feed: names that are one name but for case, spacing and punctuation, and where each first is.
with names as (
    unpivot named on columns(* exclude (source_file, source_line)) into name grouping_column value written
),

firsts as (
    select grouping_column, written, source_file || ', line ' || source_line as place
    from names
    qualify row_number() over (partition by grouping_column, written order by source_file, source_line) = 1
)

select grouping_column, list(written order by written), list(place order by written)
from firsts
group by grouping_column, regexp_replace(lower(written), '[^\pL\pN]', '', 'g')
having count(*) > 1
order by all
