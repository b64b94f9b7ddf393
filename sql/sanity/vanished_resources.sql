-- Resources with NQC on the published list that have no value on this one, and did not retire before $year.
with retired as (
    select resource_id
    from resource_periods
    group by resource_id
    having max(retired_on) <= make_date($year, 1, 1)
),

listed as (
    select resource_id from nqc_list where nqc_mw is not null
)

select resource_id
from published_list
anti join listed using (resource_id)
anti join retired using (resource_id)
where nqc_mw > 0
group by resource_id
order by round(max(nqc_mw), 6) desc, resource_id
