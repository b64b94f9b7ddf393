-- The resources whose own factor counts and rests in part on full availability that is assumed, and that part's range.
with assumed as (
    select resource_id, season, sum(weight) as weight
    from availability_terms
    semi join (from nqc_list where list_contains($methods, method)) using (resource_id, season)
    where assessment_year is null and weight > 0
    group by all
)

select count(distinct resource_id) as resources, min(weight) as least, max(weight) as most
from assumed
