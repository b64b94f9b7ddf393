-- A row for each flagged resource, most at stake first, with its columns of `corrections` blank.
-- The corrections of a review.xlsx among the inputs come along, so that this file can take its place.
with flagged as (
    select
        resource_id,
        min(place) as place,
        max(at_stake_mw) as at_stake_mw,
        string_agg(flag, '; ' order by place) as flags,
        string_agg(detail, ' | ' order by place) as detail
    from stakes
    group by resource_id
),

listed as (
    select resource_id, name as listed_name, fuel as listed_fuel, pmax_mw as listed_pmax_mw
    from resource_months
    qualify row_number() over (partition by resource_id order by month desc) = 1
),

filled as (
    select source_line, columns(* exclude (source_file, source_line))::varchar
    from corrections
    where parse_filename(source_file) = $file
)

from flagged
full join filled using (resource_id)
left join listed using (resource_id)
order by place, resource_id, source_line
